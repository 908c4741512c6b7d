# The full image has the compiler that SQLite's binding needs where no prebuilt one fits.
FROM node:22-bookworm AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp
WORKDIR /app
RUN npm install --no-audit --no-fund /tmp/eventdesk-*.tgz

FROM node:22-bookworm-slim
COPY --from=build /app /app
RUN install --directory --owner node --group node --mode 700 /data
ENV PATH=/app/node_modules/.bin:$PATH EVENTDESK_HOST=0.0.0.0 EVENTDESK_DATA_DIR=/data PORT=3000
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=12s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/ready`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["eventdesk"]
