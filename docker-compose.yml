# A whole cluster on one machine: AGENTS=7 docker-compose up --build
# Results go to ./out. docs/deployment.md explains the settings.

x-frost: &frost
  build:
    context: .
    dockerfile: deploy/Dockerfile
    args:
      BUILD_IMAGE: ${BUILD_IMAGE:-maven:3.9-eclipse-temurin-17}
      RUNTIME_IMAGE: ${RUNTIME_IMAGE:-debian:12-slim}
  entrypoint: /opt/frost/container/compose
  environment:
    AGENTS: ${AGENTS:-5}
    SITES: ${SITES:-}
    JOB: ${JOB:-}
    RUN_AS: ${RUN_AS:-10001}
  read_only: true
  # Native libraries are unpacked there.
  tmpfs: /tmp:exec,mode=1777
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-member: &member
  user: ${RUN_AS:-10001}:10001
  depends_on:
    setup:
      condition: service_completed_successfully

x-sites: &sites
  type: bind
  source: ${SITES:-/dev/null}
  target: /sites
  read_only: true

services:
  setup:
    <<: *frost
    command: setup
    user: "0"
    cap_add: [CHOWN, DAC_OVERRIDE, FOWNER]
    network_mode: none
    volumes:
      - cluster:/cluster
      - ./out:/out
      - ./docker-compose.yml:/docker-compose.yml:ro

  coordinator:
    <<: [*frost, *member]
    command: coordinator
    working_dir: /out
    ports:
      - 127.0.0.1:${DASHBOARD_PORT-7448}:7448
    volumes:
      - cluster:/cluster:ro
      - ./out:/out
      - *sites

  agent:
    <<: [*frost, *member]
    command: agent
    deploy:
      replicas: ${AGENTS:-5}
    volumes:
      - cluster:/cluster
      - *sites

volumes:
  # The key, the demo's data and the agents' checkpoints.
  cluster:
