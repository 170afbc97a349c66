// Lets a production bundle leave out advice: the text that the source gives to anything named `fix`.
import ts from 'typescript';

/** Stands at the top of the build. Where nothing has replaced `process.env.NODE_ENV`, a page has no `process`. */
export const PRELUDE = `const NO_ADVICE = "A development build gives advice here. See also docs/troubleshooting.md in the mortise package.";
let hasNodeEnv = true;
try { process.env.NODE_ENV; } catch { hasNodeEnv = false; }`;

// A bundler can tell that this is false in production, whatever `hasNodeEnv` is.
const HAS_ADVICE = 'hasNodeEnv && process.env.NODE_ENV !== "production"';

/** The expression in a node that goes to a variable, a property or a parameter named `fix`. */
function givenAsFix(node, checker) {
  if (ts.isCallExpression(node)) {
    const at = checker.getResolvedSignature(node)?.parameters.findIndex(({ name }) => name === 'fix');
    return node.arguments[at];
  }
  return node.name?.text === 'fix' ? node.initializer : undefined;
}

/** The parts of an expression that are the runtime's own text. What is only passed on may be a user's. */
function ownTextsIn(node, checker) {
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap((branch) => ownTextsIn(branch, checker));
  const isConstant = ts.isIdentifier(node) && node.text !== 'fix' && checker.getTypeAtLocation(node).isStringLiteral();
  return isConstant || ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) ? [node] : [];
}

/** The file's source, with each piece of advice behind a test of `process.env.NODE_ENV`. */
export function withOptionalAdvice(file, checker) {
  const found = [];
  const visit = (node) => {
    const fix = givenAsFix(node, checker);
    ts.forEachChild(node, (child) => void (child === fix ? found.push(...ownTextsIn(fix, checker)) : visit(child)));
  };
  visit(file);
  return found.reduceRight(
    (text, fix) => `${text.slice(0, fix.getStart())}${HAS_ADVICE} ? ${fix.getText()} : NO_ADVICE${text.slice(fix.end)}`,
    file.text,
  );
}
