import { type Bundle, type ComponentContext, type DependencySettings, type Resource } from 'mortise';
export declare const log: string[];
export interface Store {
    read(): string;
}
export interface Keys {
    readonly key: string;
}
export interface Report {
    print(): string;
}
export interface Clock {
    now(): number;
}
export declare class MemoryStore implements Store {
    context: ComponentContext;
    read(): string;
    init(): void;
    start(): void;
    registered(): void;
    stop(): void;
    unregistered(): void;
    destroy(): void;
}
export declare class Vault implements Store {
    private readonly next;
    private readonly keys;
    constructor(next: Store, keys: Keys);
    read(): string;
}
export declare class StoreReport implements Report {
    private readonly store;
    constructor(store: Store);
    print(): string;
}
export declare class Till {
    store: Store;
    all: Store[];
    clock?: Clock;
    fallback: Clock;
    chosen: Store;
    found(clock: Clock): void;
    lost(clock: Clock): void;
    choose(): DependencySettings;
}
export interface Timetable {
    next(): Promise<string>;
}
export declare class Courier {
    timetable: Timetable;
}
export interface DatabaseConfig {
    host: string;
    /** @default 5432 @minimum 1 */
    port: number;
    /** @secret */
    password: string;
}
export declare class Database {
    config: DatabaseConfig;
    connect(): void;
}
export declare class Pool {
    private readonly config;
    constructor(config: {
        size: number;
    });
    open(): void;
    close(): void;
}
export declare class Tab {
    readonly config: {
        file: string;
    };
    constructor(config: {
        file: string;
    });
}
export declare class Basket {
}
export declare class Ticket {
    readonly number: number;
    private static count;
    constructor(number: number);
    static make(): Ticket;
}
declare class Indexer {
    clock: Clock;
    start(): void;
}
export declare class Search {
    clock: Clock;
    private readonly indexer;
    parts(): Indexer[];
    start(): void;
}
export declare const open: import("mortise").Toggle;
export declare const doors: (() => void)[];
export declare class Door {
    open: unknown;
    unlock: () => void;
    init(): void;
}
export declare class Theme {
    sheet: Resource;
}
export declare class Page {
    readonly resource: Resource;
    constructor(resource: Resource);
}
export declare class Catalogue {
    bundle: Bundle;
}
export declare class Extender {
    readonly bundle: Bundle;
    constructor(bundle: Bundle);
}
export {};
