const VERIFIED_MODES = /([?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/;

/** `pg` verifies the certificate in these modes today, and has announced that it will stop. We go on verifying. */
export function verifying(url: string): string {
  return /[?&]uselibpqcompat=true/.test(url) ? url : url.replace(VERIFIED_MODES, "$1verify-full");
}

const UNLIKE_PSQL = "Unlike psql, Eventdesk checks it under sslmode=require and prefer too.";
const UNCHECKED = "To encrypt without checking, set sslmode=no-verify instead.";

const ADVICE: [sign: RegExp, advice: string][] = [
  [
    /SELF_SIGNED_CERT|UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)/,
    `its certificate is from an authority that this computer does not know. ${UNLIKE_PSQL} Add sslrootcert=/path/to/ca.pem to the URL, with your provider's CA file. ${UNCHECKED}`,
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    `its certificate is for another host name. ${UNLIKE_PSQL} Use the name on the certificate. To check only who issued it, keep sslrootcert and set sslmode=verify-ca&uselibpqcompat=true in the URL.`,
  ],
  [/CERT_HAS_EXPIRED/, `its certificate has expired. ${UNLIKE_PSQL} Renew it. ${UNCHECKED}`],
  [
    /does not support SSL/,
    "it does not offer TLS. Unlike psql, Eventdesk never falls back to plain text by itself. Turn TLS on at the server or, on a network that you trust, set sslmode=disable in the URL.",
  ],
  [
    /pg_hba\.conf.*(no encryption|SSL off)|SSL (connection is )?required|connection is insecure/i,
    "it takes no unencrypted connection from here. Add sslmode=verify-full to the URL.",
  ],
];

/** For a connection that failed over TLS or the lack of it: the cause, and the change to the URL. */
export function tlsAdvice({ code, message }: NodeJS.ErrnoException): string | null {
  return ADVICE.find(([sign]) => sign.test(`${code} ${message}`))?.[1] ?? null;
}
