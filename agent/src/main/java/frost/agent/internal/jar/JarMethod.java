package frost.agent.internal.jar;

import com.google.protobuf.ByteString;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.proto.v1.MethodOutline;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A method that an agent brings along. Its code stays there.
 *
 * @param digest of the jar's content, by which the coordinator tells whether all have the same
 */
public record JarMethod(Path jar, Algorithm algorithm, ByteString digest) {
  /** Without a name, the jar must hold just one method. */
  public static JarMethod load(Path jar, @Nullable String name) {
    List<Algorithm> all = UsersJar.methods(jar);
    List<Algorithm> named =
        all.stream().filter(each -> name == null || each.name().equals(name)).toList();
    if (named.size() != 1)
      throw new BadInputException(
          jar
              + " provides "
              + String.join(", ", all.stream().map(Algorithm::name).toList())
              + ". Name one of its methods with --algorithm.");
    Algorithms.checkOwn(named.get(0));
    return new JarMethod(jar, named.get(0), digest(jar));
  }

  /** All that the coordinator learns of it. */
  public MethodOutline outline() {
    return MethodOutline.newBuilder()
        .setName(algorithm.name())
        .setWeights(algorithm.needs().getClass().getSimpleName())
        .addAllTraits(algorithm.traits().stream().map(Enum::name).sorted().toList())
        .setDigest(digest)
        .build();
  }

  /** Times, order and the packer's own files are left out, so that a jar may be built anew. */
  private static ByteString digest(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      for (ZipEntry entry : zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        String name = entry.getName();
        if (entry.isDirectory() || (name.startsWith("META-INF/") && !name.endsWith(".class")))
          continue;
        sha.update((name + "\n" + entry.getSize() + "\n").getBytes(StandardCharsets.UTF_8));
        try (InputStream content = new DigestInputStream(zip.getInputStream(entry), sha)) {
          content.transferTo(OutputStream.nullOutputStream());
        }
      }
      return ByteString.copyFrom(sha.digest());
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read "
              + jar
              + " as a jar: "
              + e.getMessage()
              + ". Give --methods the path of a jar.");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
