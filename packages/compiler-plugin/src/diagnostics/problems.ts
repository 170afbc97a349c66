// Every diagnostic of Mortise's own. docs/diagnostics.md has an entry for each code.
import type { Diagnostic } from './diagnostic.js';
import { nearest } from './suggest.js';

const problem = (code: number, message: string, fix: string): Diagnostic => ({
  code: `MT${code}`,
  severity: 'error',
  message,
  fix,
});

// Decorators

export const misplacedDecorator = (decorator: string, found: string, wanted: string): Diagnostic =>
  problem(1001, `@${decorator} cannot go on ${found}.`, `Put it on ${wanted}.`);

export const secondComponentDecorator = (first: string, second: string): Diagnostic =>
  problem(
    1002,
    `A class is one kind of component, but this one has both @${first} and @${second}.`,
    'Keep one of them, or put the other on a subclass.',
  );

export const abstractComponent = (name: string): Diagnostic =>
  problem(
    1003,
    `${name} is abstract, so it cannot be a component.`,
    'Move the decorator to a subclass. Decorated members may stay here: they are inherited.',
  );

export const propertiesWithoutComponent = (name: string): Diagnostic =>
  problem(
    1004,
    `${name} is not a component, so these properties would never be published.`,
    'Add @Component to the class, or move this decorator to the subclass that has it.',
  );

export const indirectDecorator = (text: string): Diagnostic =>
  problem(
    1005,
    `@${text} is a Mortise decorator made at run time, which the compiler cannot read.`,
    'Write the decorator itself here. To share attributes, keep them in a constant: @Component(shared).',
  );

export const attributeNotConstant = (attribute: string): Diagnostic =>
  problem(
    1006,
    `"${attribute}" names a member of the class, so it must be known when the class is compiled.`,
    'Write the name as a string, or as a constant that holds one.',
  );

export const noSuchMember = (className: string, kind: string, name: string, others: readonly string[]): Diagnostic => {
  const meant = nearest(name, others);
  const fix =
    others.length > 0 ? `Add it, or name one that it has: ${others.join(', ')}.` : 'Add it, or remove the attribute.';
  return problem(1007, `${className} has no ${kind} named "${name}".`, meant ? `Did you mean "${meant}"?` : fix);
};

export const conflictingAttributes = (what: string, fix: string): Diagnostic => problem(1008, what, fix);

export const lifecycleParameters = (decorator: string): Diagnostic =>
  problem(
    1009,
    `A @${decorator} method is given only the ComponentContext.`,
    'Remove this parameter. Take services in the constructor, or with @ServiceDependency.',
  );

export const wrongMemberType = (decorator: string, wanted: string, found: string): Diagnostic =>
  problem(
    1010,
    `@${decorator} supplies a value of type ${wanted}, but this member takes ${found}.`,
    `Declare it as ${wanted}.${decorator === 'Inject' ? ' For a service, use @ServiceDependency.' : ''}`,
  );

export const callbackParameters = (
  method: string,
  callback: string,
  passed: readonly string[],
  reason: string,
): Diagnostic =>
  problem(
    1011,
    `${method} cannot be the "${callback}" callback: ${reason}.`,
    `Declare it as ${method}(${passed.join(', ')}), or with fewer parameters.`,
  );

export const readTooEarly = (field: string): Diagnostic =>
  problem(
    1012,
    `${field} is injected after the object is built, so here it is still undefined.`,
    'Use it in a @Start method, or take it as a parameter of the constructor.',
  );

export const outsideComponent = (decorator: string, className: string): Diagnostic =>
  problem(
    1013,
    `@${decorator} does nothing here: ${className} is not a component, and nothing extends or uses it.`,
    'Put @Component on the class. If it is meant as a base class, make it abstract.',
  );

export const refusedAttributes = (what: string, fix: string): Diagnostic => problem(1014, what, fix);

// Services

export const notAService = (type: string, reason: string, fix: string): Diagnostic =>
  problem(1101, `The type ${type} cannot name a service: ${reason}.`, fix);

export const sharedId = (id: string, otherPlace: string): Diagnostic =>
  problem(
    1102,
    `Two service types have the id "${id}": this one, and the one at ${otherPlace}.`,
    'Rename one of them, or give it an id of its own with /** @serviceId my-id */.',
  );

export const sharedEnumValue = (id: string, value: string, otherPlace: string): Diagnostic => ({
  ...sharedId(id, otherPlace),
  message: `Two service types have the id "${id}": a member of this enum is ${value}, and so is one of the enum at ${otherPlace}.`,
  fix: 'Give the members different values, or declare an interface that extends the service for each.',
});

export const invalidServiceId = (): Diagnostic =>
  problem(1103, '@serviceId must be followed by one word, the id.', 'Write it as /** @serviceId shop#Store */.');

export const unreachableClass = (name: string): Diagnostic =>
  problem(
    1104,
    `The class ${name} is its own key, but this file has no way to import it as a value.`,
    'Export the class (not with "export type") from a module that this file can import, or use an interface.',
  );

export const noServiceParameter = (method: string): Diagnostic =>
  problem(
    1105,
    `${method} has no parameter, so the service that it wants is not known.`,
    'Give it a first parameter of the type of the service, or set the "service" attribute.',
  );

export const unclearParameters = (name: string, reason: string): Diagnostic =>
  problem(
    1106,
    `The services that ${name} needs are not known, because it ${reason}.`,
    'Declare one signature with a parameter for each service. For all services of a type, take an array.',
  );

export const unusedDefaultImpl = (): Diagnostic =>
  problem(1107, 'A required dependency never uses its defaultImpl.', 'Add "required: false", or remove defaultImpl.');

export const cannotWait = (service: string, members: readonly string[]): Diagnostic =>
  problem(
    1108,
    `With a timeout, each use of ${service} may have to wait, but these do not return a promise: ${members.join(', ')}.`,
    'Make every member of the service a method that returns a promise, or remove the timeout.',
  );

export const badFilter = (what: string, fix: string): Diagnostic => problem(1109, what, fix);

export const unrelatedKey = (attribute: string, service: string, type: string): Diagnostic =>
  problem(
    1110,
    `"${attribute}" names the service ${service}, which ${type} does not fit.`,
    `Name another service, or change the type to fit ${service}.`,
  );

export const notRemoteMethod = (member: string, reason: string, fix: string): Diagnostic =>
  problem(1111, `An exported service is called from other processes, but ${member} ${reason}.`, fix);

export const notSerialisable = (path: string, found: string): Diagnostic =>
  problem(
    1112,
    `The values of an exported service travel as JSON, but ${path} is ${found}.`,
    'Use strings, numbers, booleans, null, arrays and plain objects. Send a date or bytes as a string.',
  );

export const exportedClass = (name: string): Diagnostic =>
  problem(
    1113,
    `The class ${name} cannot be exported: it is its own key, which no other process has.`,
    'Declare its methods in an interface, and provide that.',
  );

// Aspects and adapters

export const unknownAspectTarget = (name: string, candidates: readonly string[]): Diagnostic =>
  problem(
    1201,
    candidates.length > 0
      ? `${name} could wrap any of ${candidates.join(', ')}.`
      : `${name} implements no interface, so the service that it wraps is not known.`,
    'Name the service: @AspectService({ service: service<T>() }).',
  );

export const unknownAdaptee = (name: string): Diagnostic =>
  problem(
    1202,
    `The service that ${name} adapts is not known.`,
    'Take it as the first parameter of the constructor, or set "adapteeService".',
  );

export const targetNotReceived = (name: string, target: string, fields: readonly string[]): Diagnostic =>
  problem(
    1203,
    fields.length > 0
      ? `${name} has several fields that could receive its ${target}: ${fields.join(', ')}.`
      : `${name} has nowhere to receive its ${target}.`,
    `Take the ${target} in the constructor, or name a member with "field" or "added".`,
  );

export function strayOverride(service: string, member: string, members: readonly string[]): Diagnostic {
  const near = nearest(member, members);
  const fix = near ? `Did you mean "${near}"?` : 'Correct the name.';
  return problem(1204, `${service} has no member named "${member}".`, `${fix} A helper of the aspect must be private.`);
}

export const unfitOverride = (service: string, member: string, found: string, wanted: string): Diagnostic =>
  problem(
    1205,
    `"${member}" takes the place of that of ${service}, which is ${wanted}, but it is ${found}.`,
    'Make it public and of that type, or give it another name.',
  );

export const notForwarded = (name: string, service: string, members: readonly string[]): Diagnostic =>
  problem(
    1206,
    `${name} neither overrides nor forwards ${members.join(', ')} of ${service}.`,
    'Override each, or list it in "forward" if it may pass unchecked.',
  );

export const partWithoutForward = (name: string): Diagnostic =>
  problem(
    1207,
    `${name} implements only a part of its service.`,
    'Forward the rest: @AspectService({ forward: true }).',
  );

// Configuration

export const notJson = (path: string, found: string, fix: string): Diagnostic =>
  problem(1301, `A configuration is JSON, but ${path} is ${found}.`, fix);

export const configurationNotObject = (type: string): Diagnostic =>
  problem(
    1302,
    `A configuration is an object with keys, but this has type ${type}.`,
    'Declare an object type, such as { port: number }.',
  );

export const unfitDefault = (path: string, reason: string): Diagnostic =>
  problem(
    1303,
    `The @default of ${path} does not fit: ${reason}.`,
    'Write a value that the key accepts, with nothing after it, such as @default 8080 or @default ["a"].',
  );

export const invalidTag = (tag: string, path: string, reason: string, fix: string): Diagnostic =>
  problem(1304, `@${tag} on ${path} ${reason}.`, fix);

export const strayTag = (tag: string): Diagnostic =>
  problem(
    1305,
    `@${tag} has no effect here.`,
    `Write it as /** @${tag} */ on a line of its own, in front of the key or the type that it is about.`,
  );

export const lostTag = (tag: string, alias: string, path: string): Diagnostic =>
  problem(
    1306,
    `${alias} has @${tag}, but the type of ${path} is computed, so whether it is a ${alias} cannot be told.`,
    'Write the type of the key plainly, or repeat the tag on the key.',
  );

// Projects

export const nothingToCompile = (path: string, reason: string): Diagnostic =>
  problem(
    1401,
    `There is nothing to compile: ${path} ${reason}.`,
    'Name a TypeScript file, or a folder that has some.',
  );

export const unreadablePackage = (path: string): Diagnostic =>
  problem(1402, `${path} is not a JSON object.`, 'Correct it. The smallest that works is {}.');

export const wouldOverwrite = (path: string): Diagnostic =>
  problem(
    1403,
    `The build would overwrite ${path}, which Mortise did not write.`,
    'Move that file, or choose another folder with --out-dir.',
  );

export const cannotWrite = (path: string, reason: string): Diagnostic =>
  problem(
    1404,
    `${path} cannot be written (${reason}).`,
    'Check that its folder can be made and written to, or choose another folder with --out-dir.',
  );
