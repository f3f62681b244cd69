# docs/operations.md gives the commands. POSTGRES_PASSWORD goes into a URL: use letters and digits.
name: hairpin

x-hairpin: &hairpin
  build: {context: .., dockerfile: docker/Dockerfile}
  restart: unless-stopped
  init: true

services:
  hairpin:
    <<: *hairpin
    command: [hairpin, serve, --host, 0.0.0.0, --workers, "2"]
    environment:
      HAIRPIN_DATABASE_URL: postgresql://hairpin:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}@postgres/hairpin
      HAIRPIN_CORS_ORIGINS: ${HAIRPIN_CORS_ORIGINS:-}
      HAIRPIN_DASK_ADDRESS: ${HAIRPIN_DASK_ADDRESS:-}
    ports: ["8000:8000"]
    stop_grace_period: 40s
    depends_on:
      postgres: {condition: service_healthy}

  postgres:
    image: postgres:16-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: hairpin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, hairpin]
      interval: 5s
      retries: 12

  # Dask runs any code that it is sent, so its ports are not published.
  scheduler:
    <<: *hairpin
    profiles: [dask]
    command: [dask, scheduler, --no-dashboard]
    healthcheck: {disable: true}

  worker:
    <<: *hairpin
    profiles: [dask]
    command: [dask, worker, "tcp://scheduler:8786", --nthreads, "1", --no-dashboard]
    healthcheck: {disable: true}
    deploy: {replicas: 2}
    depends_on: [scheduler]

volumes:
  postgres:
