package frost.cli.cluster;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;

import frost.proto.security.internal.Members;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Slips with keys and members files are caught before anything listens or dials. */
class PartyFlagsTest {
  @TempDir Path folder;

  private String run(int code, String line) {
    return frost(
        code,
        Stream.of(line.split(" "))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new));
  }

  @Test
  void keygenPrintsTheLineOfTheKeyThatItWrites() throws IOException {
    String line = run(0, "keygen --name north --role site --out @n.key").lines().findFirst().get();
    assertThat(Members.parse(line).named("north")).isPresent();
    assertThat(folder.resolve("n.key")).content().contains(line);
    assertThat(run(2, "keygen --name north --out @x.key")).contains("--role");
    assertThat(run(2, "keygen --name #1 --role site --out @x.key")).contains("another --name");
    assertThat(folder.resolve("x.key")).doesNotExist();
  }

  @Test
  void eachSlipNamesItsRemedy() throws IOException {
    Study study = new Study(folder);
    run(0, "keygen @shared.key");
    run(0, "keygen --name a --role site --out @new.key");
    Files.writeString(folder.resolve("torn.txt"), "\nann analyst MFkw\n");
    String agent = "agent --coordinator 127.0.0.1:" + study.port + " --data " + study.data("a");
    String members = " --members @members.txt";
    assertThat(run(2, agent + " --key @a.key")).contains("Give --members FILE");
    assertThat(run(2, agent + members)).contains("Give --key FILE");
    assertThat(run(2, agent + " --key @shared.key" + members)).contains("a shared key");
    assertThat(run(2, agent + " --key @shared.key")).contains("Give --name");
    assertThat(run(2, agent + " --key @a.key --name b" + members)).contains("only under its own");
    assertThat(run(2, agent + " --key @ann.key" + members)).contains("the role site");
    assertThat(run(2, agent + " --key @new.key" + members)).contains("The line for a in");
    assertThat(run(2, agent + " --key @a.key --members @torn.txt")).contains("line 2");
    assertThat(run(2, "coordinator --agents 1 --key @a.key" + members)).contains("role analyst");
    assertThat(run(2, "relay --key @a.key" + members)).contains("the role relay");
  }
}
