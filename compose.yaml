services:
  bot:
    build: .
    # Tokens go in .env. Give Zulip's login as ZULIP_SITE, ZULIP_EMAIL and ZULIP_API_KEY.
    env_file: .env
    # These outrank .env, which may hold values meant for a run outside Docker.
    environment:
      DATA_DIR: /data
      HOST: 0.0.0.0
      PORT: "8080"
    volumes:
      - data:/data
    ports:
      - "127.0.0.1:8080:8080"
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    logging:
      driver: local

volumes:
  data:
