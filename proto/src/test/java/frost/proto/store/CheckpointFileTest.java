package frost.proto.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFileTest {
  @TempDir Path folder;

  @Test
  void formatOneIsThisLayout() throws IOException {
    Path file = folder.resolve("c");
    CheckpointFile.write(file, "123456789".getBytes(StandardCharsets.US_ASCII));
    // e3069283 is CRC-32C's published check value.
    assertThat(HexFormat.of().formatHex(Files.readAllBytes(file)))
        .isEqualTo("46524f5354434b50" + "00000001" + "e3069283" + "313233343536373839");
    assertThat(CheckpointFile.read(file)).contains(ByteString.copyFromUtf8("123456789"));
    assertThat(folder.toFile().list()).containsExactly("c");
  }

  @Test
  void everyCutAndEveryFlippedByteIsNoticed() throws IOException {
    Path file = folder.resolve("c");
    assertThat(CheckpointFile.read(file)).isEmpty();
    CheckpointFile.write(file, new byte[] {1, 2, 3, 4, 5});
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length; at++) {
      Files.write(file, Arrays.copyOf(whole, at));
      assertThatThrownBy(() -> CheckpointFile.read(file)).isInstanceOf(IOException.class);
      byte[] flipped = whole.clone();
      flipped[at] ^= 4;
      Files.write(file, flipped);
      assertThatThrownBy(() -> CheckpointFile.read(file)).isInstanceOf(IOException.class);
    }
  }
}
