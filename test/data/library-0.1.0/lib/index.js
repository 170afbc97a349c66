import { AdapterService, AspectService, BundleAdapterService, BundleDependency, Component, Composition, ConfigurationDependency, Dependency, Destroy, Init, Inject, LifecycleController, Property, propertyType, Registered, ResourceAdapterService, ResourceDependency, ServiceDependency, Start, Stop, toggle, Unregistered, } from 'mortise';
import * as precompiled_1 from "mortise/ajv/precompiled";
export const log = [];
const Region = propertyType();
export class MemoryStore {
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "MemoryStore", describe: () => ({
            component: {
                decorator: "Component",
                options: { properties: { kind: 'memory' } },
                provides: ["@acme/shop#Store"],
                parameters: [],
                properties: [Property('tenant', 'acme'), Region({ region: 'north' })]
            },
            members: [
                { decorator: "Inject", name: "context", set: (self, value) => { self.context = value; } },
                { decorator: "Init", name: "init", call: (self, ...values) => self.init(...values) },
                { decorator: "Start", name: "start", call: (self, ...values) => self.start(...values) },
                { decorator: "Registered", name: "registered", call: (self, ...values) => self.registered(...values) },
                { decorator: "Stop", name: "stop", call: (self, ...values) => self.stop(...values) },
                { decorator: "Unregistered", name: "unregistered", call: (self, ...values) => self.unregistered(...values) },
                { decorator: "Destroy", name: "destroy", call: (self, ...values) => self.destroy(...values) }
            ]
        }) }; }
    context;
    read() {
        return 'stock';
    }
    init() {
        log.push(`init ${this.context.name}`);
    }
    start() {
        log.push('start');
    }
    registered() {
        log.push('registered');
    }
    stop() {
        log.push('stop');
    }
    unregistered() {
        log.push('unregistered');
    }
    destroy() {
        log.push('destroy');
    }
}
export class Vault {
    next;
    keys;
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Vault", description: {
            component: {
                decorator: "AspectService",
                options: { ranking: 10, guard: true },
                target: "@acme/shop#Store",
                parameters: [{ kind: "target" }, { kind: "service", name: "keys", service: "@acme/shop#Keys" }]
            },
            members: []
        } }; }
    constructor(next, keys) {
        this.next = next;
        this.keys = keys;
    }
    read() {
        return `${this.next.read()} under ${this.keys.key}`;
    }
}
export class StoreReport {
    store;
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "StoreReport", description: {
            component: {
                decorator: "AdapterService",
                provides: ["@acme/shop#Report"],
                target: "@acme/shop#Store",
                parameters: [{ kind: "target" }]
            },
            members: []
        } }; }
    constructor(store) {
        this.store = store;
    }
    print() {
        return `report of ${this.store.read()}`;
    }
}
export class Till {
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Till", description: {
            component: {
                decorator: "Component",
                options: { same: 'tenant', properties: { tenant: 'acme' } },
                provides: [Till],
                parameters: []
            },
            members: [
                { decorator: "ServiceDependency", name: "store", options: { filter: { kind: 'memory' } }, set: (self, value) => { self.store = value; }, service: "@acme/shop#Store" },
                { decorator: "ServiceDependency", name: "all", options: { required: false }, set: (self, value) => { self.all = value; }, service: "@acme/shop#Store", collection: "array" },
                { decorator: "ServiceDependency", name: "clock", set: (self, value) => { self.clock = value; }, service: "@acme/shop#Clock", optional: true },
                { decorator: "ServiceDependency", name: "fallback", options: { required: false, defaultImpl: { now: () => -1 } }, set: (self, value) => { self.fallback = value; }, service: "@acme/shop#Clock" },
                { decorator: "ServiceDependency", name: "chosen", options: { name: 'chosen' }, set: (self, value) => { self.chosen = value; }, service: "@acme/shop#Store" },
                { decorator: "ServiceDependency", name: "found", options: { required: false, removed: 'lost' }, call: (self, ...values) => self.found(...values), callbacks: { removed: (self, ...values) => self.lost(...values) }, service: "@acme/shop#Clock" },
                { decorator: "Init", name: "choose", call: (self, ...values) => self.choose(...values), usesResult: true }
            ]
        } }; }
    store;
    all = [];
    clock;
    fallback;
    chosen;
    found(clock) {
        log.push(`found ${clock.now()}`);
    }
    lost(clock) {
        log.push(`lost ${clock.now()}`);
    }
    choose() {
        return { chosen: { filter: { region: 'south' } } };
    }
}
export class Courier {
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Courier", description: {
            component: {
                decorator: "Component",
                provides: [Courier],
                parameters: []
            },
            members: [
                { decorator: "ServiceDependency", name: "timetable", options: { timeout: 60_000 }, set: (self, value) => { self.timetable = value; }, service: "@acme/shop#Timetable" }
            ]
        } }; }
    timetable;
}
export class Database {
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Database", describe: () => ({
            component: {
                decorator: "Component",
                provides: [Database],
                parameters: []
            },
            members: [
                { decorator: "ConfigurationDependency", name: "config", options: { pid: 'database', propagate: true }, set: (self, value) => { self.config = value; }, schema: precompiled_1.checked({ type: "object", properties: { host: { type: "string" }, port: { type: "number", minimum: 1, default: 5432 }, password: { type: "string", writeOnly: true } }, required: ["host", "password"] }, (schema) => {const {Object,Array,isNaN} = globalThis;const schema0 = schema;const func0 = Object.prototype.hasOwnProperty;function validate0(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){let vErrors = null;let errors = 0;if(data && typeof data == "object" && !Array.isArray(data)){if(data.port === undefined){data.port = 5432;}if((data.host === undefined) || (!(func0.call(data, "host")))){const err0 = {instancePath,keyword:"required",params:{missingProperty: "host"},message:"must have required property '"+"host"+"'"};(vErrors=vErrors||[]).push(err0);errors++;}if((data.password === undefined) || (!(func0.call(data, "password")))){const err1 = {instancePath,keyword:"required",params:{missingProperty: "password"},message:"must have required property '"+"password"+"'"};(vErrors=vErrors||[]).push(err1);errors++;}if(data.host !== undefined && func0.call(data, "host")){if(typeof data.host !== "string"){const err2 = {instancePath:instancePath+"/host",keyword:"type",params:{type: "string"},message:"must be string"};(vErrors=vErrors||[]).push(err2);errors++;}}let data1 = data.port;if(typeof data1 == "number"){if(data1 < 1 || isNaN(data1)){const err3 = {instancePath:instancePath+"/port",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1"};(vErrors=vErrors||[]).push(err3);errors++;}}else {const err4 = {instancePath:instancePath+"/port",keyword:"type",params:{type: "number"},message:"must be number"};(vErrors=vErrors||[]).push(err4);errors++;}if(data.password !== undefined && func0.call(data, "password")){if(typeof data.password !== "string"){const err5 = {instancePath:instancePath+"/password",keyword:"type",params:{type: "string"},message:"must be string"};(vErrors=vErrors||[]).push(err5);errors++;}}}else {const err6 = {instancePath,keyword:"type",params:{type: "object"},message:"must be object"};(vErrors=vErrors||[]).push(err6);errors++;}validate0.errors = vErrors;return errors === 0;}return validate0;}) },
                { decorator: "Start", name: "connect", call: (self, ...values) => self.connect(...values) }
            ]
        }) }; }
    config;
    connect() {
        if (this.config.host === 'down')
            throw new Error(`cannot log in with ${this.config.password}`);
    }
}
export class Pool {
    config;
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Pool", describe: () => ({
            component: {
                decorator: "Component",
                options: { factoryPid: 'pool', update: 'overlap', propagate: true },
                provides: [Pool],
                schema: precompiled_1.checked({ type: "object", properties: { size: { type: "number" } }, required: ["size"] }, (schema) => {const {Object,Array} = globalThis;const schema0 = schema;const func0 = Object.prototype.hasOwnProperty;function validate0(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){let vErrors = null;let errors = 0;if(data && typeof data == "object" && !Array.isArray(data)){if((data.size === undefined) || (!(func0.call(data, "size")))){const err0 = {instancePath,keyword:"required",params:{missingProperty: "size"},message:"must have required property '"+"size"+"'"};(vErrors=vErrors||[]).push(err0);errors++;}if(data.size !== undefined && func0.call(data, "size")){if(!(typeof data.size == "number")){const err1 = {instancePath:instancePath+"/size",keyword:"type",params:{type: "number"},message:"must be number"};(vErrors=vErrors||[]).push(err1);errors++;}}}else {const err2 = {instancePath,keyword:"type",params:{type: "object"},message:"must be object"};(vErrors=vErrors||[]).push(err2);errors++;}validate0.errors = vErrors;return errors === 0;}return validate0;}),
                parameters: [{ kind: "target" }]
            },
            members: [
                { decorator: "Start", name: "open", call: (self, ...values) => self.open(...values) },
                { decorator: "Stop", name: "close", call: (self, ...values) => self.close(...values) }
            ]
        }) }; }
    constructor(config) {
        this.config = config;
    }
    open() {
        log.push(`open ${this.config.size}`);
    }
    close() {
        log.push(`close ${this.config.size}`);
    }
}
export class Tab {
    config;
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Tab", describe: () => ({
            component: {
                decorator: "Component",
                options: { factoryName: 'tab' },
                provides: [Tab],
                schema: precompiled_1.checked({ type: "object", properties: { file: { type: "string" } }, required: ["file"] }, (schema) => {const {Object,Array} = globalThis;const schema0 = schema;const func0 = Object.prototype.hasOwnProperty;function validate0(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){let vErrors = null;let errors = 0;if(data && typeof data == "object" && !Array.isArray(data)){if((data.file === undefined) || (!(func0.call(data, "file")))){const err0 = {instancePath,keyword:"required",params:{missingProperty: "file"},message:"must have required property '"+"file"+"'"};(vErrors=vErrors||[]).push(err0);errors++;}if(data.file !== undefined && func0.call(data, "file")){if(typeof data.file !== "string"){const err1 = {instancePath:instancePath+"/file",keyword:"type",params:{type: "string"},message:"must be string"};(vErrors=vErrors||[]).push(err1);errors++;}}}else {const err2 = {instancePath,keyword:"type",params:{type: "object"},message:"must be object"};(vErrors=vErrors||[]).push(err2);errors++;}validate0.errors = vErrors;return errors === 0;}return validate0;}),
                parameters: [{ kind: "target" }]
            },
            members: []
        }) }; }
    constructor(config) {
        this.config = config;
    }
}
export class Basket {
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Basket", description: {
            component: {
                decorator: "Component",
                options: { scope: 'bundle' },
                provides: [Basket],
                parameters: []
            },
            members: []
        } }; }
}
export class Ticket {
    number;
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Ticket", description: {
            component: {
                decorator: "Component",
                options: { scope: 'prototype', factoryMethod: 'make' },
                provides: [Ticket],
                parameters: [],
                factory: (...values) => this.make(...values)
            },
            members: []
        } }; }
    static count = 0;
    constructor(number) {
        this.number = number;
    }
    static make() {
        return new Ticket(++Ticket.count);
    }
}
class Indexer {
    clock;
    start() {
        log.push(`indexer at ${this.clock.now()}`);
    }
}
export class Search {
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Search", description: {
            component: {
                decorator: "Component",
                provides: [Search],
                parameters: []
            },
            members: [
                { decorator: "ServiceDependency", name: "clock", set: (self, value) => { self.clock = value; }, service: "@acme/shop#Clock" },
                { decorator: "Composition", name: "parts", call: (self, ...values) => self.parts(...values) },
                { decorator: "Start", name: "start", call: (self, ...values) => self.start(...values) }
            ]
        } }; }
    clock;
    indexer = new Indexer();
    parts() {
        return [this.indexer];
    }
    start() {
        log.push(`search at ${this.clock.now()}`);
    }
}
export const open = toggle('open', false);
export const doors = [];
export class Door {
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Door", describe: () => ({
            component: {
                decorator: "Component",
                provides: [Door],
                parameters: []
            },
            members: [
                { decorator: "Dependency", name: "open", source: open, set: (self, value) => { self.open = value; } },
                { decorator: "LifecycleController", name: "unlock", set: (self, value) => { self.unlock = value; } },
                { decorator: "Init", name: "init", call: (self, ...values) => self.init(...values) }
            ]
        }) }; }
    open;
    unlock;
    init() {
        doors.push(this.unlock);
    }
}
export class Theme {
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Theme", description: {
            component: {
                decorator: "Component",
                provides: [Theme],
                parameters: []
            },
            members: [
                { decorator: "ResourceDependency", name: "sheet", options: { filter: { extension: 'css' } }, set: (self, value) => { self.sheet = value; } }
            ]
        } }; }
    sheet;
}
export class Page {
    resource;
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Page", description: {
            component: {
                decorator: "ResourceAdapterService",
                options: { filter: { extension: 'html' } },
                provides: [Page],
                parameters: [{ kind: "target" }]
            },
            members: []
        } }; }
    constructor(resource) {
        this.resource = resource;
    }
}
export class Catalogue {
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Catalogue", description: {
            component: {
                decorator: "Component",
                provides: [Catalogue],
                parameters: []
            },
            members: [
                { decorator: "BundleDependency", name: "bundle", set: (self, value) => { self.bundle = value; } }
            ]
        } }; }
    bundle;
}
export class Extender {
    bundle;
    static { this[globalThis.Symbol.for("mortise.descriptor")] = { version: 1, name: "Extender", description: {
            component: {
                decorator: "BundleAdapterService",
                provides: [Extender],
                parameters: [{ kind: "target" }]
            },
            members: []
        } }; }
    constructor(bundle) {
        this.bundle = bundle;
    }
}
