tenant: birch
key: ${env:BIRCH_KEY:-a-public-key-for-trying-birch-at-home}
