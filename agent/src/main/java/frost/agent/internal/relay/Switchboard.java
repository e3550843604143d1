package frost.agent.internal.relay;

import static java.util.Objects.requireNonNull;

import frost.agent.exchange.Medium;
import frost.core.Limits;
import frost.proto.v1.Tune;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The relay's state: who is connected, who listens to whom, and what waits for each listener. It
 * learns all of that from the agents, so a relay that is started again needs nothing from before.
 */
final class Switchboard {
  /** An agent's connection. */
  interface Outlet {
    boolean isWritable();

    void write(byte[] message);

    void close();
  }

  /** Holds a few of the largest frames, which are 16 MB for each vector. */
  static final long MOST_QUEUED_BYTES = 64 << 20;

  /** What the JVM adds to a queued array, so that tiny messages count too. */
  private static final int OVERHEAD_BYTES = 32;

  private record Room(long run, int epoch) {}

  private final Map<Room, Map<Integer, Client>> rooms = new HashMap<>();
  private final long memoryBytes;
  private int seats;

  /** All queues together stay within {@code memoryBytes}. */
  Switchboard(long memoryBytes) {
    this.memoryBytes = memoryBytes;
  }

  Client connect(Outlet outlet) {
    return new Client(outlet);
  }

  int rooms() {
    return rooms.size();
  }

  /** One connection, with the datagrams that wait for it. */
  final class Client {
    private final Outlet outlet;

    /**
     * By sender, in the order of their turns, so that one's wide frame does not silence the others.
     */
    private final Map<Integer, Deque<byte[]>> waiting = new LinkedHashMap<>();

    private final BitSet senders = new BitSet();
    private @Nullable Room room;
    private int id;
    private long queuedBytes;
    private long dropped;

    private Client(Outlet outlet) {
      this.outlet = outlet;
    }

    void tune(Tune tune) {
      senders.clear();
      for (int sender : tune.getSendersList()) senders.set(checked(sender));
      if (room != null) return;
      id = checked(tune.getId());
      room = new Room(tune.getRun(), tune.getEpoch());
      seats++;
      // An agent that dials again has given up its earlier connection, which may not know yet.
      Client earlier = rooms.computeIfAbsent(room, key -> new HashMap<>()).put(id, this);
      if (earlier != null) {
        earlier.leave();
        earlier.outlet.close();
      }
    }

    /** Copies a message to its audience, which is as in {@link Medium#send}. */
    void forward(int audience, byte[] message) {
      if (room == null) return;
      for (Client other : rooms.getOrDefault(room, Map.of()).values()) {
        if (other != this
            && (audience == Medium.LISTENERS
                ? other.senders.get(id)
                : audience == Medium.EVERYONE || audience == other.id))
          other.offer(id, audience, message);
      }
    }

    /** Writes what waits, as far as the connection takes it. */
    void drain() {
      while (!waiting.isEmpty() && outlet.isWritable()) {
        int sender = waiting.keySet().iterator().next();
        Deque<byte[]> queue = requireNonNull(waiting.remove(sender));
        byte[] message = queue.removeFirst();
        if (!queue.isEmpty()) waiting.put(sender, queue);
        queuedBytes -= message.length + OVERHEAD_BYTES;
        outlet.write(message);
      }
    }

    void leave() {
      if (room == null) return;
      Map<Integer, Client> others = rooms.get(room);
      if (others != null && others.remove(id, this) && others.isEmpty()) rooms.remove(room);
      room = null;
      seats--;
      waiting.clear();
    }

    /** How many messages found this listener's queue full. */
    long dropped() {
      return dropped;
    }

    /**
     * A full queue drops the message, as a network would. The listener asks for it again. What is
     * for everyone comes again unasked, and many agents' beacons could fill a slow line, so it does
     * not queue behind its sender's other messages.
     */
    private void offer(int sender, int audience, byte[] message) {
      if (queuedBytes >= Math.min(MOST_QUEUED_BYTES, memoryBytes / seats)
          || (audience == Medium.EVERYONE && waiting.containsKey(sender))) {
        dropped++;
        return;
      }
      waiting.computeIfAbsent(sender, first -> new ArrayDeque<>()).add(message);
      queuedBytes += message.length + OVERHEAD_BYTES;
      drain();
    }
  }

  private static int checked(int id) {
    if (id < 0 || id >= Limits.AGENTS)
      throw new IllegalArgumentException("there is no agent " + id);
    return id;
  }
}
