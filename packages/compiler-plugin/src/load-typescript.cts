// Importing TypeScript directly makes Node search its 9 MB for the names of exports, which takes half a second.
import ts = require('typescript');

export = ts;
