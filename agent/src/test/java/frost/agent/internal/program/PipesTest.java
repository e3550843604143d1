package frost.agent.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case runs with named pipes, and with no folder to make them in. */
@Timeout(60)
class PipesTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {".", "missing"})
  void bytesAndTheEndPassBothWaysAndNoFileStays(String folder) throws Exception {
    Pipes pipes = Pipes.start(new ProcessBuilder("cat"), scratch.resolve(folder));
    assertThat(scratch).isEmptyDirectory();
    pipes.input().write(ByteBuffer.wrap("there and back".getBytes(UTF_8)));
    pipes.input().close();
    try (var output = Channels.newReader(pipes.output(), UTF_8)) {
      assertThat(new BufferedReader(output).lines()).containsExactly("there and back");
    }
    assertThat(pipes.process().waitFor()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "missing"})
  void closingEndsAWaitForASilentProcess(String folder) throws Exception {
    Pipes pipes = Pipes.start(new ProcessBuilder("cat"), scratch.resolve(folder));
    try (var input = pipes.input()) {
      var unused =
          CompletableFuture.runAsync(
              () -> Program.shut(pipes.output()),
              CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS));
      assertThatThrownBy(() -> pipes.output().read(ByteBuffer.allocate(1)))
          .isInstanceOf(ClosedChannelException.class);
      assertThat(input.isOpen()).isTrue();
    }
  }
}
