package frost.simulator;

import java.util.PriorityQueue;

/** Virtual time: it jumps from one event to the next, ties going to the one scheduled first. */
final class Clock {
  private record Event(long time, long order, Runnable action) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return time != other.time ? Long.compare(time, other.time) : Long.compare(order, other.order);
    }
  }

  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private long now;
  private long scheduled;

  long now() {
    return now;
  }

  void after(long nanos, Runnable action) {
    events.add(new Event(now + Math.max(0, nanos), scheduled++, action));
  }

  void step() {
    Event event = events.remove();
    now = event.time;
    event.action.run();
  }
}
