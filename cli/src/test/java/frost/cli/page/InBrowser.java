package frost.cli.page;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.netns.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** One browser for a class of tests. No test may leave an error in the console. */
@Tag("slow")
abstract class InBrowser {
  static Browser browser;

  @TempDir Path folder;

  /** Here rather than before all, so that each test is reported as skipped, with the reason. */
  @BeforeEach
  void openBrowser() {
    if (browser == null) browser = new Browser();
  }

  @AfterEach
  void checkConsole() {
    if (browser == null) return;
    List<String> made = browser.texts("#made");
    browser.narrowTo(0);
    browser.open("about:blank");
    assertThat(browser.complaints()).isEmpty();
    assertThat(made).as("elements made of users' text").isEmpty();
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) browser.close();
    browser = null;
  }

  /** The text of the page on A4, in one of pdftotext's modes. A form feed ends each sheet. */
  String printed(String mode) throws IOException {
    Shell.assumeInstalled("pdftotext");
    Path pdf = Files.write(folder.resolve("report.pdf"), browser.print());
    return Shell.attempt(Shell.command("pdftotext", mode, pdf.toString(), "-")).expect(0);
  }

  /** Opens a saved figure, which must be whole and need nothing of the page. */
  List<String> savedTexts(Path figure) throws IOException {
    assertThat(Files.readString(figure)).doesNotContain("var(", "currentColor", "href", "NaN");
    browser.open(figure.toUri());
    assertThat(browser.texts("parsererror, script, img")).isEmpty();
    assertThat(
            browser.evaluate(
                """
                [...document.querySelectorAll('text')].filter((text) => {
                  const [box, all] = [text, document.documentElement].map((one) => one.getBoundingClientRect());
                  return box.left < all.left || box.right > all.right || box.top < all.top || box.bottom > all.bottom;
                }).map((text) => text.textContent)\
                """))
        .as("texts beyond the edge")
        .isEqualTo(List.of());
    return browser.texts("text");
  }
}
