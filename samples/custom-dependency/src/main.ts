import { Component, component, createRuntime, Dependency, Start, Stop, toggle } from 'mortise';
import { ChatServer, type Room, roomsOf } from './rooms.js';

const server = new ChatServer();
const rooms = roomsOf(server);
const officeHours = toggle('office hours');

/** Runs while there is at least one room, during office hours. */
@Component
class Moderator {
  @Dependency(rooms) rooms!: Room[];
  @Dependency(officeHours) onDuty!: true;

  @Start start(): void {
    console.log(`moderating ${this.rooms.map(({ topic }) => topic).join(' and ')}`);
  }

  @Stop stop(): void {
    console.log('moderator off');
  }
}

/** One instance for each room. */
const bot = component('bot')
  .forEach(rooms)
  .useFactory((room) => ({ room }), [rooms])
  .onStart(({ room }) => console.log(`bot joins ${room.topic}`))
  .onStop(({ room }) => console.log(`bot leaves ${room.topic}`));

await using runtime = createRuntime();
runtime.add(Moderator, bot);

const joinery = server.open('joinery');
server.open('turning');
console.log(runtime.explain('Moderator'));

officeHours.set(true);
server.close(joinery);
officeHours.set(false);
