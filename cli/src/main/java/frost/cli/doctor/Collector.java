package frost.cli.doctor;

import frost.agent.net.Addresses;
import frost.core.BadInputException;
import frost.proto.EventLoops;
import frost.proto.security.Credentials;
import frost.proto.v1.Transport;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.NettyServerBuilder;
import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Stands where the coordinator will: it leads the hosts through the steps, and judges. */
final class Collector implements AutoCloseable {
  /** The most that a host may lag behind the others within a step. */
  static final Duration LAG = Duration.ofSeconds(60);

  private final EventLoopGroup group = EventLoops.single("frost-collector");
  private final int expected;
  private final Gathering<Step.Named, Step.Plan> joined;
  private final Gathering<Step.Place, Step.Directory> opened;
  private final Gathering<Step.Named, Step.Named> sent;
  private final Gathering<Step.Heard, Step.Verdict> heard;
  private final Server server;

  Collector(InetSocketAddress address, @Nullable Credentials credentials, int expected) {
    this.expected = expected;
    joined = new Gathering<>(expected);
    opened = new Gathering<>(expected);
    sent = new Gathering<>(expected);
    heard = new Gathering<>(expected);
    NettyServerBuilder builder =
        NettyServerBuilder.forAddress(address)
            .bossEventLoopGroup(group)
            .workerEventLoopGroup(group)
            .channelType(EventLoops.serverChannel())
            .addService(
                ServerServiceDefinition.builder(Step.SERVICE)
                    .addMethod(Step.JOIN.method(), joined.handler())
                    .addMethod(Step.OPENED.method(), opened.handler())
                    .addMethod(Step.SENT.method(), sent.handler())
                    .addMethod(Step.HEARD.method(), heard.handler())
                    .build());
    if (credentials != null) builder.sslContext(credentials.serverTls());
    try {
      server = builder.build().start();
    } catch (IOException e) {
      var unused = group.shutdownGracefully(0, 0, TimeUnit.SECONDS);
      throw new BadInputException(
          "Cannot listen on "
              + Addresses.format(address)
              + ". Stop the coordinator if one runs there, or give --listen a free port on one of"
              + " this host's addresses.");
    }
  }

  int port() {
    return server.getPort();
  }

  /** Examines those who join in time. */
  Step.Verdict examine(Transport transport, int udpPort, Duration probing, Duration patience)
      throws InterruptedException, Abandoned {
    List<String> names = joined.await(expected, patience).stream().map(Step.Named::name).toList();
    if (names.isEmpty()) throw new Abandoned(Findings.absentees(0, expected));
    SecureRandom random = new SecureRandom();
    byte[] salt = new byte[32];
    random.nextBytes(salt);
    long run = random.nextLong();
    joined.answer(
        host ->
            new Step.Plan(
                run,
                HexFormat.of().formatHex(salt),
                names.indexOf(host.name()),
                names.size(),
                transport,
                udpPort,
                probing.toMillis()));

    List<Step.Place> places = fromAll(opened, names, LAG);
    for (Step.Place place : places) {
      if (!place.problem().isEmpty()) throw abandon(opened, place.name() + ": " + place.problem());
    }
    opened.answer(host -> new Step.Directory(places));

    fromAll(sent, names, probing.plus(LAG));
    sent.answer(host -> host);

    Step.Verdict verdict =
        Report.of(
            new Examination(transport, udpPort, expected, places, fromAll(heard, names, LAG)));
    heard.answer(host -> verdict);
    return verdict;
  }

  private static <Q extends Step.FromHost> List<Q> fromAll(
      Gathering<Q, ?> step, List<String> names, Duration patience)
      throws InterruptedException, Abandoned {
    List<Q> calls = step.await(names.size(), patience);
    List<String> missing = new ArrayList<>(names);
    calls.forEach(call -> missing.remove(call.name()));
    if (!missing.isEmpty())
      throw abandon(
          step, "Lost " + String.join(", ", missing) + " during the examination. Run it again.");
    return calls;
  }

  private static Abandoned abandon(Gathering<?, ?> step, String why) {
    step.abort(why);
    return new Abandoned(why);
  }

  @Override
  public void close() {
    try {
      server.shutdown().awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    server.shutdownNow();
    var unused = group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
  }
}
