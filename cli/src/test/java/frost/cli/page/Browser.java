package frost.cli.page;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Headless Chromium from PATH, which can reach nothing but loopback. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  /** Skips the test where there is no browser. With both paths given, Selenium downloads none. */
  Browser() {
    Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    assumeTrue(
        browser.isPresent() && chromedriver.isPresent(),
        "Needs chromium and chromedriver on PATH (Debian: chromium and chromium-driver).");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser.get())
            .addArguments(
                "--headless",
                "--window-size=1280,1000",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--no-proxy-server",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) options.addArguments("--no-sandbox");
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.get()).build(),
            options);
  }

  private static Optional<File> onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  void open(Object url) {
    driver.get(url.toString());
  }

  /** The visible text of each match, read in one step as the page may be changing. */
  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].filter((each) =>"
                + " each.checkVisibility()).map((each) => each.innerText ?? each.textContent)",
            selector);
    return ((List<?>) texts).stream().map(Object::toString).toList();
  }

  String text(String selector) {
    return String.join("\n", texts(selector));
  }

  void await(String selector, String text) {
    new WebDriverWait(driver, Duration.ofMinutes(2), Duration.ofMillis(100))
        .withMessage(() -> "'" + text + "' in " + selector + " of:\n" + text("body"))
        .until(unused -> text(selector).contains(text));
  }

  void awaitComplaint(String text) {
    new WebDriverWait(driver, Duration.ofMinutes(2), Duration.ofMillis(100))
        .until(unused -> complaints().stream().anyMatch(line -> line.contains(text)));
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** Presses a figure's button, and waits for the file. */
  Path save(String id, Path file) {
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", String.valueOf(file.getParent())));
    click(id + "-save");
    new WebDriverWait(driver, Duration.ofMinutes(1), Duration.ofMillis(50))
        .until(unused -> file.toFile().length() > 0);
    return file;
  }

  /** Evaluates an expression of {@code option}, the ECharts option that the element draws. */
  Object drawn(String id, String expression) {
    return driver.executeScript(
        "const option = echarts.getInstanceByDom(byId(arguments[0])).getOption(); return "
            + expression,
        id);
  }

  /** Moves the mouse to a place given in pixels from the element's centre, with y upwards. */
  void hover(String id, Object place) {
    List<?> xy = (List<?>) place;
    driver.executeScript("byId(arguments[0]).scrollIntoView({block: 'center'})", id);
    new Actions(driver)
        .moveToElement(
            driver.findElement(By.id(id)),
            ((Number) xy.get(0)).intValue(),
            -((Number) xy.get(1)).intValue())
        .perform();
  }

  /** Lays pages out as a screen of this width does; 0 ends that. */
  void narrowTo(int pixels) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 0, "deviceScaleFactor", 0, "mobile", false));
  }

  /** The words in the matches that lie whole on one line, within their card and the window. */
  List<String> legibleWords(String selector) {
    Object words =
        driver.executeScript(
            """
            const words = [];
            for (const holder of document.querySelectorAll(arguments[0])) {
              const edge = Math.min(innerWidth, holder.getBoundingClientRect().right + 1);
              const texts = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
              while (texts.nextNode()) {
                for (const word of texts.currentNode.data.matchAll(/\\S+/g)) {
                  const range = new Range();
                  range.setStart(texts.currentNode, word.index);
                  range.setEnd(texts.currentNode, word.index + word[0].length);
                  const boxes = range.getClientRects();
                  if (boxes.length === 1 && boxes[0].left >= 0 && boxes[0].right <= edge) words.push(word[0]);
                }
              }
            }
            return words;
            """,
            selector);
    return ((List<?>) words).stream().map(Object::toString).toList();
  }

  /** The page as a PDF on A4. */
  byte[] print() {
    PrintOptions options = new PrintOptions();
    options.setPageSize(PageSize.ISO_A4);
    return Base64.getDecoder().decode(driver.print(options).getContent());
  }

  void click(String id) {
    driver.findElement(By.id(id)).click();
  }

  void type(String id, String text) {
    driver.findElement(By.id(id)).sendKeys(text);
  }

  /** The console's warnings and errors since the last call. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
