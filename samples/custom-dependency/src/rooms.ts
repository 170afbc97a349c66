import { EventEmitter } from 'node:events';
import type { Item, Sink, Source } from 'mortise';

export interface Room {
  readonly topic: string;
}

/** Stands for a library that knows nothing of Mortise. */
export class ChatServer extends EventEmitter<{ opened: [Room]; closed: [Room] }> {
  readonly rooms = new Set<Room>();

  open(topic: string): Room {
    const room = { topic };
    this.rooms.add(room);
    this.emit('opened', room);
    return room;
  }

  close(room: Room): void {
    this.rooms.delete(room);
    this.emit('closed', room);
  }
}

/** Turns the server's rooms into something that components can depend on. */
export function roomsOf(server: ChatServer): Source<Room> {
  return {
    name: 'the chat rooms',
    open(sink: Sink<Room>) {
      const items = new Map<Room, Item<Room>>();
      const opened = (room: Room): void => {
        const item = { name: room.topic, acquire: () => room };
        items.set(room, item);
        sink.add(item);
      };
      const closed = (room: Room): void => {
        const item = items.get(room);
        items.delete(room);
        if (item) sink.remove(item);
      };
      for (const room of server.rooms) opened(room);
      server.on('opened', opened).on('closed', closed);
      return {
        close: () => void server.off('opened', opened).off('closed', closed),
        explain: () => ({ reason: 'No chat room is open.', fix: 'Open one.' }),
      };
    },
  };
}
