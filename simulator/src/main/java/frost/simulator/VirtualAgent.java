package frost.simulator;

import frost.agent.Agent;
import frost.agent.AgentEffects;
import frost.agent.AgentSettings;
import frost.agent.Checkpoints;
import frost.agent.Work;
import frost.agent.internal.mask.MaskKey;
import frost.agent.internal.rules.SiteRules;
import frost.agent.site.Site;
import frost.proto.v1.AgentCheckpoint;
import frost.proto.v1.Configure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An agent's host: its process, its disk, and its ends of the medium and of the stream. */
final class VirtualAgent implements AgentEffects, Checkpoints {
  private static final long REDIAL_NANOS = 250_000_000;

  final VirtualInterface nic;
  private final int host;
  private final String name;
  private final Site site;
  private final World world;
  private final Clock clock;
  private final long workNanos;
  private @Nullable Agent machine;
  private @Nullable AgentCheckpoint disk;
  private @Nullable VirtualConnection connection;
  @Nullable VirtualMedium medium;
  private boolean wantsSpare;
  private boolean dialDue;
  private long instances;
  private long maskKeys;
  private long alarm = Long.MAX_VALUE;
  private long wakesAt;

  VirtualAgent(int host, String name, Site site, World world) {
    this.host = host;
    this.name = name;
    this.site = site;
    this.world = world;
    workNanos = world.faults.work.toNanos();
    clock = world.clock;
    nic = new VirtualInterface(host, clock);
  }

  void start() {
    if (machine != null) return;
    machine =
        new Agent(
            new AgentSettings(name, ++instances, null, null, null, null, true, world.method),
            site,
            this,
            this,
            clock.now());
    dialDue = false;
    alarm = Long.MAX_VALUE;
    run(this::dial);
  }

  void kill() {
    if (machine != null) machine.close();
    machine = null;
    hangUp();
  }

  void sayGoodbye() {
    run(Agent::sayGoodbye);
    kill();
  }

  /** For good if {@code down} is null. */
  void crash(@Nullable Duration down) {
    kill();
    if (down != null) clock.after(down.toNanos(), this::start);
  }

  void sleep(Duration lasts) {
    nic.unplug(lasts);
    wakesAt = Math.max(wakesAt, clock.now() + lasts.toNanos());
  }

  void onOrder(VirtualConnection from, ToAgent order) {
    run(
        agent -> {
          if (from == connection) agent.onOrder(order, clock.now());
        });
  }

  void onHangUp(VirtualConnection from) {
    run(
        agent -> {
          if (from != connection) return;
          connection = null;
          agent.onHangUp("it closed the stream");
          dialLater();
        });
  }

  void receive(byte[] datagram) {
    // The datagram may end the process, which empties the field.
    Agent agent = machine;
    if (agent == null || medium == null || !medium.isWorking()) return;
    agent.onDatagram(datagram, datagram.length, clock.now());
    settle(agent);
  }

  /** Gives an event to the present process, once its host is awake. */
  private void run(Consumer<Agent> event) {
    if (machine != null) run(machine, event);
  }

  private void run(Agent agent, Consumer<Agent> event) {
    if (machine != agent) return;
    if (clock.now() < wakesAt) {
      clock.after(wakesAt - clock.now(), () -> run(agent, event));
    } else {
      event.accept(agent);
      settle(agent);
    }
  }

  private void runAfter(long nanos, Consumer<Agent> event) {
    Agent agent = machine;
    if (agent != null) clock.after(nanos, () -> run(agent, event));
  }

  private void dial(Agent agent) {
    dialDue = false;
    if (connection != null && !wantsSpare) return;
    VirtualConnection made = nic.isUp() ? world.coordinator.accept(this) : null;
    if (made == null) {
      if (connection == null) agent.onHangUp("it did not answer");
      dialLater();
    } else {
      connection = made;
      wantsSpare = false;
      agent.onDialled(clock.now());
    }
  }

  private void dialLater() {
    if (!dialDue) runAfter(REDIAL_NANOS, this::dial);
    dialDue = true;
  }

  private void hangUp() {
    if (connection != null) world.coordinator.hangUp(connection);
    connection = null;
  }

  /** Runs the work that an event gave rise to, and sets the alarm. */
  private void settle(Agent agent) {
    for (Work work = agent.takeWork(clock.now());
        work != null;
        work = agent.takeWork(clock.now())) {
      if (workNanos == 0) {
        work.run();
        agent.workDone(clock.now());
      } else {
        finishLater(work);
      }
    }
    long due = agent.due();
    if (due >= alarm) return;
    alarm = due;
    runAfter(
        due - clock.now(),
        ringing -> {
          if (alarm != due) return;
          alarm = Long.MAX_VALUE;
          ringing.onTime(clock.now());
        });
  }

  /** It computes at the end of its time, so that it meets whatever has happened meanwhile. */
  private void finishLater(Work work) {
    runAfter(
        workNanos,
        agent -> {
          work.run();
          agent.workDone(clock.now());
        });
  }

  @Override
  public void tell(FromAgent message) {
    if (connection != null) world.coordinator.deliver(connection, message);
  }

  @Override
  public void redial() {
    hangUp();
    dialLater();
  }

  @Override
  public void dialSpare(boolean wanted) {
    wantsSpare = wanted;
    if (wanted) dialLater();
  }

  @Override
  public Opened open(Configure epoch) {
    world.assign(epoch, host);
    medium = new VirtualMedium(host, nic, world, epoch);
    return new Opened(medium, medium.ready());
  }

  /** The coordinator announces the same. */
  @Override
  public void warn(String message) {}

  @Override
  public SiteRules rules() {
    return world.rules.getOrDefault(name, SiteRules.NONE);
  }

  @Override
  public MaskKey maskKey() {
    return new SeededMaskKey((long) host << 32 | ++maskKeys);
  }

  @Override
  public void exit(int code, String message) {
    kill();
  }

  @Override
  public boolean keeps() {
    return world.faults.hasCrashes;
  }

  @Override
  public void save(AgentCheckpoint checkpoint) {
    disk = checkpoint;
  }

  @Override
  public Optional<AgentCheckpoint> load() {
    return Optional.ofNullable(disk);
  }

  long roundsBegun() {
    return machine == null ? 0 : machine.roundsBegun();
  }
}
