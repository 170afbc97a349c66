import ts from 'typescript';

/** The TypeScript that `createTransformer` works with, whichever version the project has installed. */
export default ts;
