folder: ${env:CONDUIT_DATA:-data}
