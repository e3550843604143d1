package frost.cli.doctor;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.proto.v1.Transport;
import io.grpc.MethodDescriptor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step of an examination: each host makes one gRPC call, which the collector answers once all
 * have. The messages are JSON, and the service's name carries their version.
 */
record Step<Q extends Step.FromHost, A>(MethodDescriptor<Q, A> method) {
  static final String SERVICE = "frost.doctor.v1.Examination";

  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  static final Step<Caller, Instructions> JOIN = of("Join", Caller.class, Instructions.class);
  static final Step<Station, Directory> OPENED = of("Opened", Station.class, Directory.class);
  static final Step<Sent, Named> SENT = of("Sent", Sent.class, Named.class);
  static final Step<Heard, Verdict> HEARD = of("Heard", Heard.class, Verdict.class);

  interface FromHost {
    String name();
  }

  record Named(String name) implements FromHost {}

  /** A host of release 0.1.0 is not {@code recent}: it knows no relay and no second examination. */
  record Caller(String name, boolean recent) implements FromHost {}

  /**
   * What to probe. IDs go by sorted name; the salt, in hex, is new for each examination.
   *
   * @param peer for a host that called over loopback, the address of one that did not
   */
  record Instructions(
      long run,
      String salt,
      int id,
      int hosts,
      Transport transport,
      int port,
      long millis,
      @Nullable String relay,
      @Nullable String peer) {}

  /** A host's interface and socket, or the problem that kept it from opening one. */
  record Station(
      String name,
      String problem,
      String nic,
      String subnet,
      int mtu,
      int bufferBytes,
      String address,
      int port,
      @Nullable Reach reach)
      implements FromHost {
    static Station failed(String name, String problem) {
      return new Station(name, problem, "", "", 0, 0, "0.0.0.0", 0, null);
    }

    /** The same place, as another host must address it. */
    Station at(String outside, int outsidePort) {
      return new Station(name, problem, nic, subnet, mtu, bufferBytes, outside, outsidePort, reach);
    }
  }

  /** What a recent host adds: its longest datagram, where its call comes from, and --advertise. */
  record Reach(
      int datagramBytes, String dialsFrom, @Nullable String advertised, int advertisedPort) {}

  record Directory(List<Station> places) {}

  /** The strangers are those among the hosts that this one's members file lacks. */
  record Sent(String name, @Nullable List<String> strangers) implements FromHost {}

  /** How many small and full-size probes arrived from each sender. */
  record Heard(String name, List<Integer> small, List<Integer> full) implements FromHost {}

  /** With a {@code next} plan, the examination goes on and the text is not yet the report. */
  record Verdict(String text, boolean usable, @Nullable Instructions next) {}

  private static <Q extends FromHost, A> Step<Q, A> of(
      String name, Class<Q> question, Class<A> answer) {
    return new Step<>(
        MethodDescriptor.newBuilder(new AsJson<>(question), new AsJson<>(answer))
            .setType(MethodDescriptor.MethodType.UNARY)
            .setFullMethodName(MethodDescriptor.generateFullMethodName(SERVICE, name))
            .build());
  }

  private record AsJson<T>(Class<T> type) implements MethodDescriptor.Marshaller<T> {
    @Override
    public InputStream stream(T value) {
      try {
        return new ByteArrayInputStream(JSON.writeValueAsBytes(value));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public T parse(InputStream stream) {
      try {
        return JSON.readValue(stream, type);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
