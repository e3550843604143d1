package frost.proto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import frost.proto.v1.AgentCheckpoint;
import frost.proto.v1.Datagram;
import frost.proto.v1.Join;
import frost.proto.v1.RelayMessage;
import frost.proto.v1.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The .proto files may only grow. Each line of released-protocol.txt is something that a release's
 * processes and stored files rely on: a message, a field, an enum's value or an RPC.
 */
class ReleasedProtocolTest {
  @Test
  void everythingReleasedIsStillThere() throws IOException {
    List<String> released;
    try (InputStream in = getClass().getResourceAsStream("/released-protocol.txt")) {
      released = new String(in.readAllBytes(), UTF_8).lines().toList();
    }
    List<String> today = promises();
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(promise -> !today.contains(promise)))
        .as("changed or gone; add a new field instead")
        .isEmpty();
  }

  @Test
  void eachKindOfBreakIsNoticed() throws DescriptorValidationException {
    FileDescriptor file = Datagram.getDescriptor().getFile();
    List<Consumer<FieldDescriptorProto.Builder>> breaks =
        List.of(
            field -> field.setNumber(999),
            field -> field.setName("renamed"),
            field -> field.setType(FieldDescriptorProto.Type.TYPE_SINT64),
            field -> field.setLabel(FieldDescriptorProto.Label.LABEL_REPEATED));
    for (Consumer<FieldDescriptorProto.Builder> change : breaks) {
      FileDescriptorProto.Builder changed = file.toProto().toBuilder();
      change.accept(changed.getMessageTypeBuilder(0).getFieldBuilder(0));
      List<String> kept =
          of(FileDescriptor.buildFrom(
                  changed.build(), file.getDependencies().toArray(FileDescriptor[]::new)))
              .toList();
      assertThat(of(file).filter(promise -> !kept.contains(promise))).hasSize(1);
    }
  }

  /** Prints today's promises, which a release stores as released-protocol.txt. */
  public static void main(String[] args) {
    promises().forEach(System.out::println);
  }

  private static List<String> promises() {
    return Stream.of(
            Datagram.getDescriptor(),
            Join.getDescriptor(),
            Schema.getDescriptor(),
            AgentCheckpoint.getDescriptor(),
            RelayMessage.getDescriptor())
        .flatMap(message -> of(message.getFile()))
        .distinct()
        .toList();
  }

  private static Stream<String> of(FileDescriptor file) {
    return Stream.of(
            file.getDependencies().stream().flatMap(ReleasedProtocolTest::of),
            file.getMessageTypes().stream().flatMap(ReleasedProtocolTest::of),
            file.getEnumTypes().stream().flatMap(ReleasedProtocolTest::of),
            file.getServices().stream()
                .flatMap(service -> service.getMethods().stream())
                .map(ReleasedProtocolTest::of))
        .flatMap(lines -> lines);
  }

  private static Stream<String> of(Descriptor message) {
    return Stream.of(
            Stream.of("message " + message.getFullName()),
            message.getFields().stream().map(ReleasedProtocolTest::of),
            message.getNestedTypes().stream().flatMap(ReleasedProtocolTest::of),
            message.getEnumTypes().stream().flatMap(ReleasedProtocolTest::of))
        .flatMap(lines -> lines);
  }

  private static Stream<String> of(EnumDescriptor type) {
    return type.getValues().stream()
        .map(value -> "value " + value.getFullName() + " = " + value.getNumber());
  }

  private static String of(FieldDescriptor field) {
    String type =
        switch (field.getType()) {
          case MESSAGE -> field.getMessageType().getFullName();
          case ENUM -> field.getEnumType().getFullName();
          default -> field.getType().name();
        };
    OneofDescriptor choice = field.getRealContainingOneof();
    return "field %s = %d: %s%s%s"
        .formatted(
            field.getFullName(),
            field.getNumber(),
            field.isRepeated() ? "repeated " : field.hasPresence() ? "optional " : "",
            type,
            choice == null ? "" : " in " + choice.getName());
  }

  private static String of(MethodDescriptor rpc) {
    return "rpc %s: %s%s -> %s%s"
        .formatted(
            rpc.getFullName(),
            rpc.isClientStreaming() ? "stream " : "",
            rpc.getInputType().getFullName(),
            rpc.isServerStreaming() ? "stream " : "",
            rpc.getOutputType().getFullName());
  }
}
