/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  // `npm run typecheck` does this; leaving it out makes the first `npm start` much quicker.
  typescript: { ignoreBuildErrors: true },
  // So that sign-in returns to a link exactly as it was spelled.
  skipProxyUrlNormalize: true,
  redirects: async () => [{ source: "/", destination: "/events", permanent: false }],
  headers: async () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Content-Type-Options", value: "nosniff" },
        // Our addresses hold emails and ids, which a provider's dashboard has no need to see.
        { key: "Referrer-Policy", value: "same-origin" },
        { key: "Cross-Origin-Resource-Policy", value: "same-origin" },
      ],
    },
  ],
};
