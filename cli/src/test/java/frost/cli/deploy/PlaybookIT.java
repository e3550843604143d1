package frost.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import frost.cli.netns.Lan;
import frost.cli.netns.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The playbook without root, over SSH to hosts that each have their own home folder. */
@Tag("slow")
class PlaybookIT {
  private static final int USER = 4321;

  @TempDir Path folder;

  @Test
  void installsRunsFetchesStopsAndUninstalls() throws IOException {
    Shell.assumeInstalled("ansible-playbook", "ssh", "ssh-keygen", "sshd");
    Path archive = Project.distribution();
    try (Lan lan = new Lan()) {
      Lan.Host desk = lan.addHost();
      List<Lan.Host> hosts = List.of(lan.addHost(), lan.addHost());
      List<Path> sites = Frost.sites(folder, 2);
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
      Shell.run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder.resolve("id"));
      for (int id = 0; id < 2; id++) serve(hosts.get(id), sites.get(id));
      writeInventory(hosts, archive);

      playbook(desk).expect(0);
      assertThat(
              Frost.distance(
                  folder.resolve("results/model.json"), Project.pooledModel(folder, sites)))
          .isLessThan(1e-6);
      assertThat(folder.resolve("results")).isDirectoryNotContaining("glob:**/*site*");
      Path key = home(hosts.get(1)).resolve(".frost/south/config/frost.key");
      assertThat(key)
          .hasSameTextualContentAs(home(hosts.get(0)).resolve(".frost/north/config/frost.key"));
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
          .isEqualTo("rw-------");

      assertThat(playbook(desk, "--tags", "install").expect(0))
          .contains("changed=0")
          .doesNotContainPattern("changed=[1-9]");

      Path relay = Files.writeString(folder.resolve("relay.yml"), "relay: {hosts: {south: }}\n");
      playbook(
              desk,
              "-i",
              relay.toString(),
              "--tags",
              "install,start",
              "-e",
              "{frost_own_keys: true, frost_job: [--label, failed, --tick-interval, 1h]}")
          .expect(0);
      assertThat(javas(hosts)).isEqualTo(4);
      Path relayLog = home(hosts.get(1)).resolve(".frost/south/state/frost-relay.log");
      Supplier<String> relayed = () -> Shell.run("cat", relayLog);
      Member.await(
          () -> relayed.get().contains("connected from " + hosts.get(0).address()), relayed);
      assertThat(relayed.get()).contains("(north)");
      assertThat(key.resolveSibling("members.txt"))
          .content()
          .contains("analyst analyst ", "north site ", "south site ", "relay relay ");
      playbook(desk, "-i", relay.toString(), "--tags", "stop").expect(0);
      assertThat(javas(hosts)).isZero();

      playbook(desk, "--tags", "uninstall").expect(0);
      for (Lan.Host host : hosts) {
        assertThat(home(host).resolve(".frost")).doesNotExist();
        assertThat(home(host).resolve("my site.csv")).exists();
      }
    }
  }

  private Path home(Lan.Host host) {
    return folder.resolve(host.address());
  }

  /** Starts sshd, which alone sees the user: its /etc/passwd and /run are mounts of its own. */
  private void serve(Lan.Host host, Path site) throws IOException {
    Path home = Files.createDirectory(home(host));
    Files.copy(site, home.resolve("my site.csv"));
    Files.setAttribute(home, "unix:uid", USER);
    Path passwd =
        Files.writeString(
            folder.resolve(host.address() + ".passwd"),
            """
            root:*:0:0::/nonexistent:/bin/false
            sshd:*:4322:4322::/run/sshd:/bin/false
            student:*:%d:%d::%s:/bin/sh
            """
                .formatted(USER, USER, home));
    Shell.run(
        host.prefix(),
        "unshare",
        "--mount",
        "sh",
        "-ec",
        """
        mount --bind "$0" /etc/passwd
        mount -t tmpfs -o mode=755 tmpfs /run
        mkdir /run/sshd
        exec "$(command -v sshd)" -f /dev/null -h "$1" -o AuthorizedKeysFile="$1.pub" \\
          -o StrictModes=no -o Subsystem='sftp internal-sftp'
        """,
        passwd,
        folder.resolve("id"));
  }

  private void writeInventory(List<Lan.Host> hosts, Path archive) throws IOException {
    Files.writeString(
        folder.resolve("inventory.yml"),
        """
        all:
          vars:
            ansible_python_interpreter: /usr/bin/python3
            frost_java_home: '%s'
            frost_archive: '%s'
            frost_results: '%s'
            frost_job: [--label, failed]
          children:
            coordinator:
              hosts:
                north:
            agents:
              hosts:
                north: {ansible_host: %s, frost_data: '%s/my site.csv'}
                south: {ansible_host: %s, frost_data: '%s/my site.csv'}
        """
            .formatted(
                System.getProperty("java.home"),
                archive,
                folder.resolve("results"),
                hosts.get(0).address(),
                home(hosts.get(0)),
                hosts.get(1).address(),
                home(hosts.get(1))));
  }

  private Shell.Ended playbook(Lan.Host desk, String... flags) {
    ProcessBuilder command =
        Shell.command(
            desk.prefix(),
            "ansible-playbook",
            "-i",
            folder.resolve("inventory.yml"),
            "--user",
            "student",
            "--private-key",
            folder.resolve("id"),
            "--ssh-common-args=-F none -o StrictHostKeyChecking=accept-new -o UserKnownHostsFile="
                + folder.resolve("known_hosts"),
            "frost.yml",
            List.of(flags));
    command.environment().put("ANSIBLE_HOME", folder.resolve("ansible").toString());
    command.environment().put("ANSIBLE_SSH_CONTROL_PATH_DIR", folder.toString());
    command.environment().put("LC_ALL", "C.UTF-8");
    return Shell.attempt(command.directory(Project.ROOT.resolve("deploy/ansible").toFile()));
  }

  private static long javas(List<Lan.Host> hosts) {
    return hosts.stream()
        .flatMap(host -> Lan.processes(host.namespace()).stream())
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .count();
  }
}
