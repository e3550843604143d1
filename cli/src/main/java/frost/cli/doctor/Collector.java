package frost.cli.doctor;

import com.google.protobuf.ByteString;
import frost.agent.net.Addresses;
import frost.coordinator.internal.network.Host;
import frost.coordinator.net.internal.Doorkeeper;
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
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stands where the coordinator will: it leads the hosts through the steps, and judges. */
final class Collector implements AutoCloseable {
  /** The most that a host may lag behind the others within a step. */
  static final Duration LAG = Duration.ofSeconds(60);

  /** What to examine. A null transport leaves the choice open, as a job without one does. */
  record Request(
      @Nullable Transport transport, @Nullable String relay, int udpPort, Duration probing) {}

  private final EventLoopGroup group = EventLoops.single("frost-collector");
  private final int expected;
  private final Gathering<Step.Caller, Step.Instructions> joined;
  private final Gathering<Step.Station, Step.Directory> opened;
  private final Gathering<Step.Sent, Step.Named> sent;
  private final Gathering<Step.Heard, Step.Verdict> heard;
  private final Server server;

  Collector(InetSocketAddress address, @Nullable Credentials credentials, int expected) {
    this.expected = expected;
    Doorkeeper door = new Doorkeeper(credentials);
    joined = new Gathering<>(expected, door);
    opened = new Gathering<>(expected, door);
    sent = new Gathering<>(expected, door);
    heard = new Gathering<>(expected, door);
    NettyServerBuilder builder =
        door.server(address, group)
            .addService(
                ServerServiceDefinition.builder(Step.SERVICE)
                    .addMethod(Step.JOIN.method(), joined.handler())
                    .addMethod(Step.OPENED.method(), opened.handler())
                    .addMethod(Step.SENT.method(), sent.handler())
                    .addMethod(Step.HEARD.method(), heard.handler())
                    .build());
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

  /**
   * Examines those who join in time. As in a run, unicast follows a broadcast that nobody chose.
   */
  Step.Verdict examine(Request request, Duration patience) throws InterruptedException, Abandoned {
    List<Step.Caller> callers = joined.await(expected, patience);
    if (callers.isEmpty()) throw new Abandoned(Remedies.absentees(0, expected));
    List<String> names = callers.stream().map(Step.Caller::name).toList();
    List<ByteString> seenAs = joined.addresses();
    Optional<Step.Caller> old = callers.stream().filter(host -> !host.recent()).findFirst();
    if (request.relay != null && old.isPresent())
      throw abandon(
          joined,
          "The Frost of "
              + old.get().name()
              + " is too old for --relay. Install this release there.");
    boolean mayFallBack = request.transport == null && old.isEmpty();
    Transport first = request.transport == null ? Transport.BROADCAST : request.transport;

    joined.answer(plans(request, first, names, seenAs)::apply);
    Examination seen = probe(request, first, names, seenAs, mayFallBack);
    Step.Verdict verdict = ReportText.of(seen);
    if (mayFallBack && seen.graph().unreachable().isPresent()) {
      Function<Step.FromHost, Step.Instructions> next =
          plans(request, Transport.UNICAST, names, seenAs);
      opened.reopen();
      sent.reopen();
      heard.answer(host -> new Step.Verdict("", false, next.apply(host)));
      heard.reopen();
      verdict =
          ReportText.afterFallback(seen, probe(request, Transport.UNICAST, names, seenAs, false));
    }
    Step.Verdict last = verdict;
    heard.answer(host -> last);
    return last;
  }

  private static Function<Step.FromHost, Step.Instructions> plans(
      Request request, Transport transport, List<String> names, List<ByteString> seenAs) {
    SecureRandom random = new SecureRandom();
    byte[] salt = new byte[32];
    random.nextBytes(salt);
    long run = random.nextLong();
    return host -> {
      int id = names.indexOf(host.name());
      ByteString peer = Host.peerAddress(seenAs.get(id), seenAs);
      return new Step.Instructions(
          run,
          HexFormat.of().formatHex(salt),
          id,
          names.size(),
          transport,
          request.udpPort,
          request.probing.toMillis(),
          request.relay,
          peer.isEmpty() ? null : Whereabouts.text(peer));
    };
  }

  /**
   * Leaves the hosts waiting for a verdict. With {@code mayFallBack}, one without a socket is
   * merely deaf.
   */
  private Examination probe(
      Request request,
      Transport transport,
      List<String> names,
      List<ByteString> seenAs,
      boolean mayFallBack)
      throws InterruptedException, Abandoned {
    List<Step.Station> places = fromAll(opened, names, LAG);
    for (Step.Station place : places) {
      if (!place.problem().isEmpty() && !mayFallBack)
        throw abandon(opened, place.name() + ": " + place.problem());
    }
    Whereabouts where = new Whereabouts(places, seenAs);
    opened.answer(host -> where.directory(names.indexOf(host.name())));
    for (Step.Sent host : fromAll(sent, names, request.probing.plus(LAG))) {
      if (host.strangers() != null && !host.strangers().isEmpty())
        throw abandon(
            sent,
            "The members file of "
                + host.name()
                + " lacks "
                + String.join(", ", host.strangers())
                + ". Each site needs the lines of all the others.");
    }
    sent.answer(host -> new Step.Named(host.name()));
    return new Examination(transport, request.udpPort, expected, where, fromAll(heard, names, LAG));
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
