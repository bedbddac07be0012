# Two instances of the blog behind a proxy, on PostgreSQL, Redis and a bucket. No test runs this file.
#
#   mvn -pl demo -am package -DskipTests
#   export DEMO_TOKEN=$(openssl rand -hex 16) DEMO_PASSWORD=$(openssl rand -hex 16) STORE_PASSWORD=$(openssl rand -hex 16)
#   docker compose -f demo/compose.yaml up
#
# Keep STORE_PASSWORD: PostgreSQL takes it only when it creates its volume.
name: luminova-demo

services:
  proxy:
    image: caddy:2
    command: caddy reverse-proxy --from :8080 --to blog-1:8080 --to blog-2:8080
    ports: ["127.0.0.1:8080:8080"]
    depends_on: [blog-1, blog-2]

  blog-1: &blog
    image: eclipse-temurin:17-jre
    command: java -Xmx256m -jar /demo.jar
    volumes: ["./target/demo.jar:/demo.jar:ro"]
    environment:
      SPRING_PROFILES_ACTIVE: cluster
      SERVER_ADDRESS: 0.0.0.0
      DEMO_TOKEN: ${DEMO_TOKEN:?}
      DEMO_PASSWORD: ${DEMO_PASSWORD:?}
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres/blog
      SPRING_DATASOURCE_USERNAME: blog
      SPRING_DATASOURCE_PASSWORD: ${STORE_PASSWORD:?}
      SPRING_DATA_REDIS_URL: redis://redis:6379
      LUMINOVA_UPLOAD_S3_BUCKET: blog
      LUMINOVA_UPLOAD_S3_ENDPOINT: http://s3
      LUMINOVA_UPLOAD_S3_REGION: us-east-1
      LUMINOVA_UPLOAD_S3_ACCESSKEY: blog
      LUMINOVA_UPLOAD_S3_SECRETKEY: ${STORE_PASSWORD:?}
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_started}
      s3: {condition: service_started}

  blog-2: *blog

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: blog
      POSTGRES_PASSWORD: ${STORE_PASSWORD:?}
    volumes: ["posts:/var/lib/postgresql/data"]
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username blog
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    command: redis-server --maxmemory 128mb --maxmemory-policy volatile-lru

  s3:
    image: andrewgaul/s3proxy
    environment:
      S3PROXY_AUTHORIZATION: aws-v2-or-v4
      S3PROXY_IDENTITY: blog
      S3PROXY_CREDENTIAL: ${STORE_PASSWORD:?}
      JCLOUDS_PROVIDER: filesystem-nio2
    # Each folder in /data is a bucket.
    volumes: ["files:/data/blog"]

volumes:
  posts:
  files:
