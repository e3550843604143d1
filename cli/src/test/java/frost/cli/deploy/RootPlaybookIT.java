package frost.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import frost.cli.netns.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The playbook with root, on a host with a real systemd, where a person is already called frost.
 */
@Tag("slow")
class RootPlaybookIT {
  private static final String OWN_ACCOUNT = "--extra-vars=frost_account=frost-service";

  @TempDir Path folder;

  @Test
  void runsUnderSystemdGivesUpOnALastingFailureAndLeavesThePersonAlone() throws IOException {
    Shell.assumeInstalled("ansible-playbook", "useradd");
    List<Path> sites = Frost.sites(folder, 1);
    prepare(sites.get(0));
    try (SystemdHost host = new SystemdHost(folder)) {
      host.run("useradd", "--create-home", "--shell", "/bin/sh", "frost");
      String accounts = host.run("cat", "/etc/passwd", "/etc/group");
      assertThat(playbook(host).expect(2)).contains("that Frost did not make");
      playbook(host, "--tags", "uninstall").expect(0);
      assertThat(host.run("cat", "/etc/passwd", "/etc/group")).isEqualTo(accounts);

      // Java can never start with so small a heap.
      playbook(host, OWN_ACCOUNT, "--tags=install").expect(0);
      playbook(host, OWN_ACCOUNT, "--tags=start", "-e", "frost_java_options=-Xmx1k").expect(0);
      for (String unit : List.of("frost-agent", "frost-coordinator")) {
        Member.await(
            () -> host.attempt("systemctl", "is-failed", unit).code() == 0,
            () -> host.attempt("systemctl", "status", unit).output());
        assertThat(host.run("systemctl", "show", "-p", "NRestarts", "-p", "User", unit))
            .contains("NRestarts=5", "User=frost-service");
      }

      playbook(host, OWN_ACCOUNT, "--tags=start,fetch").expect(0);
      assertThat(
              Frost.distance(
                  folder.resolve("results/model.json"), Project.pooledModel(folder, sites)))
          .isLessThan(1e-6);
      assertThat(host.run("stat", "-c", "%U %a", "/etc/frost/frost.key"))
          .isEqualTo("frost-service 600\n");

      playbook(host, OWN_ACCOUNT, "--tags", "uninstall").expect(0);
      assertThat(host.run("cat", "/etc/passwd", "/etc/group")).isEqualTo(accounts);
      assertThat(host.run("find", "/etc", "/opt", "/var/lib", "/home", "-name", "frost*"))
          .isEqualTo("/home/frost\n");
    }
  }

  private void prepare(Path site) throws IOException {
    Files.copy(Project.distribution(), folder.resolve("frost.tar.gz"));
    Shell.run("cp", "-r", Project.ROOT.resolve("deploy"), folder);
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Shell.run("install", "-m", "644", site, folder.resolve("site.csv"));
    Files.writeString(
        folder.resolve("inventory.yml"),
        """
        all:
          vars:
            ansible_connection: local
            ansible_pipelining: true
            ansible_python_interpreter: /usr/bin/python3
            frost_root: true
            frost_java_home: '%s'
            frost_archive: /mnt/frost.tar.gz
            frost_results: /mnt/results
            frost_job: [--label, failed]
          children:
            coordinator:
              hosts:
                localhost:
            agents:
              hosts:
                localhost: {frost_data: /mnt/site.csv}
        """
            .formatted(System.getProperty("java.home")));
  }

  private static Shell.Ended playbook(SystemdHost host, String... flags) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "ansible-playbook", "-i", "/mnt/inventory.yml", "/mnt/deploy/ansible/frost.yml"));
    words.addAll(List.of(flags));
    return host.attempt(words.toArray());
  }
}
