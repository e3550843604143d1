package frost.simulator;

import frost.agent.Agent;
import frost.agent.AgentEffects;
import frost.agent.AgentSettings;
import frost.agent.Checkpoints;
import frost.agent.Work;
import frost.agent.exchange.Medium;
import frost.agent.site.Site;
import frost.proto.v1.AgentCheckpoint;
import frost.proto.v1.Configure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Ready;
import frost.proto.v1.ToAgent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An agent's host: its process, its disk, and its ends of the medium and of the stream. */
final class VirtualAgent implements AgentEffects, Checkpoints, Medium, Network.Port {
  private static final long REDIAL_NANOS = 250_000_000;
  private static final int DATAGRAM_BYTES = 1_472;
  private static final int BUFFER_BYTES = 8 << 20;

  private final int host;
  private final String name;
  private final Site site;
  private final World world;
  private final Clock clock;
  private final BitSet senders = new BitSet();
  private @Nullable Agent machine;
  private @Nullable AgentCheckpoint disk;
  private int connection = -1;
  private long instances;
  private long alarm = Long.MAX_VALUE;

  VirtualAgent(int host, String name, Site site, World world) {
    this.host = host;
    this.name = name;
    this.site = site;
    this.world = world;
    clock = world.clock;
  }

  void start() {
    if (machine != null) return;
    machine =
        new Agent(
            new AgentSettings(name, ++instances, null, null, null, null, true),
            site,
            this,
            this,
            clock.now());
    dial(machine);
  }

  void kill() {
    machine = null;
    world.coordinator.hangUp(connection);
    connection = -1;
  }

  void onOrder(int stream, ToAgent order) {
    if (machine == null || stream != connection) return;
    machine.onOrder(order, clock.now());
    settle();
  }

  void onHangUp(int stream) {
    Agent agent = machine;
    if (agent == null || stream != connection) return;
    connection = -1;
    agent.onHangUp("it closed the stream");
    clock.after(REDIAL_NANOS, () -> dial(agent));
    settle();
  }

  private void dial(Agent agent) {
    if (machine != agent) return;
    connection = world.coordinator.accept(this);
    if (connection < 0) {
      onHangUp(connection);
    } else {
      agent.onDialled(clock.now());
      settle();
    }
  }

  /** Work takes no virtual time. */
  private void settle() {
    Agent agent = machine;
    if (agent == null) return;
    for (Work work = agent.takeWork(clock.now());
        work != null;
        work = agent.takeWork(clock.now())) {
      work.run();
      agent.workDone(clock.now());
    }
    long due = agent.due();
    if (due >= alarm) return;
    alarm = due;
    clock.after(
        due - clock.now(),
        () -> {
          if (alarm != due) return;
          alarm = Long.MAX_VALUE;
          if (machine != null) machine.onTime(clock.now());
          settle();
        });
  }

  @Override
  public void tell(FromAgent message) {
    world.coordinator.deliver(connection, message);
  }

  @Override
  public void redial() {
    int stream = connection;
    world.coordinator.hangUp(stream);
    clock.after(0, () -> onHangUp(stream));
  }

  @Override
  public Opened open(Configure epoch) {
    world.seat(epoch, host);
    senders.clear();
    return new Opened(this, Ready.newBuilder().setPlace("the simulated network").build());
  }

  /** The coordinator announces the same. */
  @Override
  public void warn(String message) {}

  @Override
  public void exit(int code, String message) {
    kill();
  }

  @Override
  public boolean keeps() {
    return world.hasCrashes();
  }

  @Override
  public void save(AgentCheckpoint checkpoint) {
    disk = checkpoint;
  }

  @Override
  public Optional<AgentCheckpoint> load() {
    return Optional.ofNullable(disk);
  }

  @Override
  public void send(int audience, byte[] datagram, int length) {
    world.network.send(host, audience == LISTENERS, Arrays.copyOf(datagram, length));
  }

  @Override
  public int datagramBytes() {
    return DATAGRAM_BYTES;
  }

  @Override
  public int bufferBytes() {
    return BUFFER_BYTES;
  }

  @Override
  public void listenTo(int[] ids) {
    for (int id : ids) senders.set(world.hostOf(id));
  }

  @Override
  public boolean listensTo(int sender) {
    return senders.get(sender);
  }

  @Override
  public void receive(byte[] datagram) {
    if (machine == null) return;
    machine.onDatagram(datagram, datagram.length, clock.now());
    settle();
  }

  long framesSent() {
    return machine == null ? 0 : machine.framesSent();
  }
}
