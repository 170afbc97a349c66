host: ${env:CONDUIT_HOST:-127.0.0.1}
port: ${env:PORT:-3000}
