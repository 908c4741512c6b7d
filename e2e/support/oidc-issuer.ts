import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";

/**
 * A real OpenID provider on loopback. It signs in whoever `state.account` is, without asking.
 * To stand in for a vendor, its issuer can have a `path`, and `state.account.idToken` gives the ID token other claims
 * than userinfo has.
 */
export async function startIssuer(deskUrl: string, path = "") {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${server.address().port}${path}`;
  const client = { clientId: "desk", clientSecret: "invented" };
  const state = { account: { sub: "nobody" }, down: false };

  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: client.clientId,
        client_secret: client.clientSecret,
        redirect_uris: [`${deskUrl}/api/auth/callback/oidc`],
      },
    ],
    claims: { email: ["email", "email_verified"], profile: ["name", "tid", "idp", "xms_edov", "hd"] },
    conformIdTokenClaims: false,
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    findAccount: (_, accountId) => ({
      accountId,
      claims: (use) =>
        use === "id_token"
          ? { sub: accountId, ...state.account.idToken }
          : { email_verified: true, ...state.account },
    }),
  });

  async function agree(request, response) {
    const accountId = state.account.sub;
    const grant = new provider.Grant({ accountId, clientId: client.clientId });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }
  const serve = provider.callback();
  server.on("request", (request, response) => {
    request.originalUrl = request.url;
    if (request.url.startsWith(path)) request.url = request.url.slice(path.length);
    if (state.down) request.destroy();
    else void (request.url.startsWith("/interaction/") ? agree : serve)(request, response);
  });

  const close = () => void server.close().closeAllConnections();
  return { issuer, ...client, state, close };
}
