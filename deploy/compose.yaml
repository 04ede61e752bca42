# Neo4j, the sample graph and the worker:
#   NEO4J_PASSWORD=choose-a-password docker compose -f deploy/compose.yaml up --build
x-ueoc: &ueoc
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    NEO4J_URI: bolt://neo4j:7687
    NEO4J_PASSWORD: ${NEO4J_PASSWORD:?Set NEO4J_PASSWORD, of 8 characters or more}
  volumes:
    - ../samples:/samples:ro
    - ./ueoc.json:/etc/ueoc/ueoc.json:ro
    - exports:/var/lib/ueoc

services:
  neo4j:
    image: neo4j:5.26
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD}
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    volumes:
      - data:/data
    healthcheck:
      test: ["CMD-SHELL", 'cypher-shell -u neo4j -p "$${NEO4J_AUTH#*/}" "RETURN 1"']
      interval: 5s
      timeout: 20s
      retries: 40

  load:
    <<: *ueoc
    command: [load, /samples/les-miserables.csv, --label, Character, --type, MEETS]
    depends_on:
      neo4j:
        condition: service_healthy

  worker:
    <<: *ueoc
    command: [worker, --config, /etc/ueoc/ueoc.json]
    restart: unless-stopped
    stop_grace_period: 30s
    depends_on:
      load:
        condition: service_completed_successfully

volumes:
  data:
  exports:
