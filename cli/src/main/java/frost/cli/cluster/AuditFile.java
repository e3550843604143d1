package frost.cli.cluster;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import frost.agent.internal.rules.Audit;
import frost.coordinator.report.Outcome;
import frost.core.BadInputException;
import frost.proto.v1.Configure;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.Start;
import frost.proto.v1.Welcome;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The file of {@code --audit}, with a line of JSON for each job. The line is written when the job
 * is asked, and completed as it goes. It never loses a fact: where one changes, or the line is no
 * longer the file's last, the job gets a further line.
 */
final class AuditFile implements Audit {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /**
   * The fields of a start that place the site in one epoch's graph, or stand elsewhere in the line.
   */
  private static final List<String> NOT_SETTINGS =
      List.of("algorithm", "job", "covered", "names", "window", "pass", "masks", "rejoining");

  private final Path file;
  private final String site;

  /** The job under way, without its outcome. */
  private @Nullable ObjectNode job;

  private byte[] line = {};
  private long lineEnd;

  AuditFile(Path file, String site) {
    this.file = file;
    this.site = site;
    write(new byte[0]);
  }

  @Override
  public synchronized void asked(Optional<String> analyst, Welcome welcome) {
    ObjectNode facts = JSON.objectNode();
    facts.put("site", site).put("analyst", analyst.orElse(null));
    facts.put("job", HexFormat.of().toHexDigits(welcome.getJob()));
    facts.set("read", json(welcome.getRead()));
    note(facts);
  }

  @Override
  public synchronized void planned(Configure epoch, Start method, boolean masked) {
    ObjectNode facts = JSON.objectNode();
    ArrayNode partners = facts.putArray("partners");
    epoch.getSitesList().stream().filter(name -> !name.equals(site)).forEach(partners::add);
    facts.put("masked", masked).put("method", method.getAlgorithm()).put("l2", epoch.getL2());
    facts.put("huber_delta", epoch.getHuberDelta()).put("relay", epoch.getRelay());
    facts.set("cost", json(epoch.getCost()));
    facts.set("schema", json(epoch.getSchema()));
    facts.set("settings", ((ObjectNode) json(method)).without(NOT_SETTINGS));
    note(facts);
  }

  @Override
  public synchronized void solving(SolveGoal goal) {
    note(JSON.objectNode().set("goal", json(goal)));
  }

  @Override
  public synchronized void ended(int exitCode, String message) {
    ObjectNode whole = job;
    job = null;
    if (whole == null) return;
    String outcome =
        Arrays.stream(Outcome.values())
            .filter(known -> known != Outcome.BAD_INPUT && known.exitCode() == exitCode)
            .map(Outcome::label)
            .findFirst()
            .orElse("refused");
    try {
      write(bytes(whole.put("outcome", outcome).put("ended", now()).put("message", message)));
    } catch (BadInputException e) {
      LoggerFactory.getLogger(AuditFile.class).warn("{}", e.getMessage());
    }
  }

  private void note(ObjectNode facts) {
    ObjectNode known = job;
    // Work may outlive its job.
    if (known == null && !facts.has("job")) return;
    boolean adds =
        known != null
            && facts.properties().stream()
                .allMatch(
                    fact ->
                        !known.has(fact.getKey())
                            || known.get(fact.getKey()).equals(fact.getValue()));
    ObjectNode next =
        known != null && (adds || !facts.has("job")) ? known : JSON.objectNode().put("format", 1);
    if (!adds) {
      line = new byte[0];
      next.put("time", now());
    }
    job = next.setAll(facts);
    write(bytes(next.deepCopy().put("outcome", "unfinished")));
  }

  private void write(byte[] next) {
    try {
      if (line.length == 0 || !complete(next)) append(next);
      line = next;
    } catch (IOException e) {
      line = new byte[0];
      throw new BadInputException(
          "Cannot write the audit file "
              + file
              + " ("
              + e
              + "). No job is served until that is mended.",
          "This site cannot write its audit file, and serves no job until it can.");
    }
  }

  /**
   * Rewrites the line from its first difference on, if the file still ends in it and allows that.
   */
  private boolean complete(byte[] next) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) != lineEnd || next.length < line.length)
      return false;
    int from = Arrays.mismatch(line, next);
    if (from < 0) return true;
    try (FileChannel out = FileChannel.open(file, WRITE)) {
      put(
          out.position(lineEnd - line.length + from),
          ByteBuffer.wrap(next, from, next.length - from));
      return true;
    } catch (FileSystemException appendOnly) {
      return false;
    }
  }

  private void append(byte[] next) throws IOException {
    boolean torn = endsInMidLine();
    try (FileChannel out = FileChannel.open(file, CREATE, APPEND)) {
      if (torn) put(out, ByteBuffer.wrap(new byte[] {'\n'}));
      put(out, ByteBuffer.wrap(next));
    }
  }

  /** As it may after a full disk or a power cut. */
  private boolean endsInMidLine() throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) return false;
    try (FileChannel in = FileChannel.open(file)) {
      ByteBuffer last = ByteBuffer.allocate(1);
      return in.size() > 0 && in.read(last, in.size() - 1) == 1 && last.get(0) != '\n';
    }
  }

  private void put(FileChannel out, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) out.write(bytes);
    if (!Files.isRegularFile(file)) return;
    out.force(false);
    lineEnd = out.size();
  }

  private static byte[] bytes(JsonNode record) {
    return (record + "\n").getBytes(StandardCharsets.UTF_8);
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }

  /** A message with the names of its .proto file, or the value of one of its fields. */
  private static JsonNode json(Object value) {
    if (value instanceof Message message) {
      ObjectNode fields = JSON.objectNode();
      for (FieldDescriptor field : message.getAllFields().keySet())
        fields.set(field.getName(), json(message.getField(field)));
      return fields;
    }
    if (value instanceof List<?> list)
      return JSON.arrayNode().addAll(list.stream().map(AuditFile::json).toList());
    if (value instanceof Double number) return JSON.numberNode(number);
    if (value instanceof Number number) return JSON.numberNode(number.longValue());
    if (value instanceof Boolean flag) return JSON.booleanNode(flag);
    if (value instanceof ByteString bytes) return JSON.binaryNode(bytes.toByteArray());
    return JSON.textNode(value.toString());
  }
}
