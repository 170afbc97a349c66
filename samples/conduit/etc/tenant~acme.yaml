tenant: acme
key: ${env:ACME_KEY:-a-public-key-for-trying-acme-at-home}
