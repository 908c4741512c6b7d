# docker compose up --detach
# docker compose exec eventdesk eventdesk user add EMAIL --role admin
services:
  eventdesk:
    build: .
    restart: unless-stopped
    init: true
    env_file: .env
    environment:
      # In a container sign-in is always on. Put the team's address in .env.
      EVENTDESK_URL: ${EVENTDESK_URL:-http://localhost:3000}
      # These hold whatever .env says for a run outside the container.
      EVENTDESK_HOST: 0.0.0.0
      EVENTDESK_DATA_DIR: /data
      PORT: 3000
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - data:/data
    stop_grace_period: 20s

volumes:
  data:
