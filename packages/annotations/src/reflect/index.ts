// The decorators of "mortise", read through reflect-metadata when they run.
import type { Properties, Source, StandardSchema } from 'mortise/runtime';
import type { LifecycleControllerAttributes } from '../decorators/lifecycle-controller.js';
import { type PropertyMembers, type PropertyTypeOptions, propertyTypeWith } from '../decorators/property-type.js';
import * as compiled from '../index.js';
import type { ClassAnnotation, MemberAnnotation, OnMember } from '../uncompiled.js';
import { classAnnotation, memberAnnotation, onMember, propertiesAnnotation } from './record.js';

export * from 'mortise/runtime';

interface Optional {
  /** Says that the field is declared with `?`, which leaves no trace in the metadata. */
  optional?: boolean;
}

interface Validated {
  /** Stands for the type of the configuration. */
  schema?: StandardSchema;
  /** Stands for `@secret` tags: the keys whose values are never shown. A nested one is written `pool.password`. */
  secret?: readonly string[];
}

/** Makes a class a component. Its constructor's parameters are services that it needs. */
export const Component: ClassAnnotation<compiled.ComponentAttributes & Validated> = classAnnotation('Component');
/** Puts an instance of the class in front of each matching service. */
export const AspectService: ClassAnnotation<compiled.AspectAttributes> = classAnnotation('AspectService');
/** Makes an instance of the class for each matching service, and publishes it as another service. */
export const AdapterService: ClassAnnotation<compiled.AdapterAttributes> = classAnnotation('AdapterService');
/** Makes an instance of the class for each matching bundle. A parameter or field of type `Bundle` receives it. */
export const BundleAdapterService: ClassAnnotation<compiled.BundleAdapterAttributes> =
  classAnnotation('BundleAdapterService');
/** Makes an instance of the class for each matching resource. A parameter or field of type `Resource` receives it. */
export const ResourceAdapterService: ClassAnnotation<compiled.ResourceAdapterAttributes> =
  classAnnotation('ResourceAdapterService');

/** Injects services into a field, or passes each one to a method. */
export const ServiceDependency: MemberAnnotation<compiled.ServiceDependencyAttributes & Optional> =
  memberAnnotation('ServiceDependency');
/** Injects bundles into a field, or passes each one to a method. */
export const BundleDependency: MemberAnnotation<compiled.BundleDependencyAttributes & Optional> =
  memberAnnotation('BundleDependency');
/** Injects resources into a field, or passes each one to a method. */
export const ResourceDependency: MemberAnnotation<compiled.ResourceDependencyAttributes & Optional> =
  memberAnnotation('ResourceDependency');
/** Injects a validated configuration. New values restart the instance for a field, and are passed live to a method. */
export const ConfigurationDependency: MemberAnnotation<
  compiled.ConfigurationDependencyAttributes & Optional & Validated
> = memberAnnotation('ConfigurationDependency');
/** Injects what a source offers into a field, or passes each item to a method. */
export const Dependency = (
  source: Source<unknown>,
  attributes?: compiled.CustomDependencyAttributes & Optional,
): OnMember => onMember('Dependency', attributes, source);

/** Sets a field of type `ComponentContext` to the instance's context. */
export const Inject: MemberAnnotation = memberAnnotation('Inject');
/** Sets a field of type `() => void` to a function that lets the component start. Until it is called, it does not. */
export const LifecycleController: MemberAnnotation<LifecycleControllerAttributes> =
  memberAnnotation('LifecycleController');
/** Marks a method that returns the other objects of the component. They share its injections and lifecycle calls. */
export const Composition: MemberAnnotation = memberAnnotation('Composition');
/** Runs once for each object, when its required dependencies are in. It may add more. */
export const Init: MemberAnnotation = memberAnnotation('Init');
/** Runs before the service is published. If it is declared to return `Properties`, they are published too. */
export const Start: MemberAnnotation = memberAnnotation('Start');
/** Runs after the service is published. */
export const Registered: MemberAnnotation = memberAnnotation('Registered');
/** Runs once nobody holds the service any more, while the dependencies still work. */
export const Stop: MemberAnnotation = memberAnnotation('Stop');
/** Runs after `@Stop`, if the service had been published. */
export const Unregistered: MemberAnnotation = memberAnnotation('Unregistered');
/** Runs when the object is given up, if `@Init` had completed. */
export const Destroy: MemberAnnotation = memberAnnotation('Destroy');

/** Sets one property of the provided service. It may be repeated. */
export const Property = ((name: string, value: Properties[string]) =>
  propertiesAnnotation(compiled.Property(name, value).properties)) as typeof compiled.Property;

/** Makes a typed class decorator, whose members become service properties and defaults for configurations. */
export const propertyType = <T extends PropertyMembers<T>>(
  options?: PropertyTypeOptions<T>,
): compiled.PropertyType<T> => propertyTypeWith(propertiesAnnotation, options);
