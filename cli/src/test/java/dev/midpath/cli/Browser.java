package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.midpath.cli.batch.JsonLine;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Headless Chromium with no network, driven by the few WebDriver calls that the tests need.
 * Selenium would do it too, but the launcher's first build would then have to download it.
 */
final class Browser implements AutoCloseable {
  private static final Pattern STARTED = Pattern.compile("successfully on port (\\d+)\\.");
  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

  // WebDriver's codes for keys.
  static final String TAB = "\uE004", ENTER = "\uE007", SHIFT = "\uE008", DOWN = "\uE015";

  private final Process driver;
  private String address;

  /** Skips the test if no browser starts, unless the build requires one. */
  static Browser startOrSkip(Path scratch) throws IOException, InterruptedException {
    try {
      return new Browser(scratch);
    } catch (IOException | AssertionError failure) {
      if (Boolean.getBoolean("midpath.browser.required")) {
        throw failure;
      }
      return abort("Chromium does not start: " + failure.getMessage());
    }
  }

  private static Path onPath(String program) throws IOException {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new IOException(program + " is not on the PATH"));
  }

  /** The driver listens on loopback alone, and speaks to the browser through a pipe. */
  private Browser(Path scratch) throws IOException, InterruptedException {
    Path log = scratch.resolve("driver.log");
    driver =
        new ProcessBuilder("chromedriver", "--port=0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Matcher started = STARTED.matcher("");
      while (!started.reset(Files.readString(log)).find()) {
        assertThat(driver.isAlive()).as(Files.readString(log)).isTrue();
        Thread.sleep(20);
      }
      address = "http://127.0.0.1:" + started.group(1) + "/session";
      address += "/" + object(call("POST", "", capabilities(scratch))).text("sessionId");
    } catch (IOException | AssertionError failure) {
      driver.destroyForcibly();
      throw failure;
    }
  }

  private static String capabilities(Path scratch) throws IOException {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--remote-debugging-pipe",
                "--window-size=1300,900",
                "--user-data-dir=" + scratch.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    JsonLine options =
        new JsonLine()
            .put("binary", onPath("chromium").toString())
            .putValue(
                "args", json -> json.writeArray(flags.toArray(String[]::new), 0, flags.size()));
    return "{\"capabilities\":{\"alwaysMatch\":{\"goog:loggingPrefs\":{\"browser\":\"ALL\"},"
        + ("\"goog:chromeOptions\":" + options + "}}}");
  }

  void open(Path page) throws IOException {
    call("POST", "/url", new JsonLine().put("url", page.toUri().toString()));
  }

  /** Sets the size of the page itself, since a window cannot be as narrow as a phone. */
  void resize(int width, int height) throws IOException {
    String command =
        """
        {"cmd": "Emulation.setDeviceMetricsOverride",
         "params": {"width": %s, "height": %s, "deviceScaleFactor": 1, "mobile": false}}
        """;
    call("POST", "/goog/cdp/execute", command.formatted(width, height));
  }

  void click(String xpath) throws IOException {
    call("POST", "/element/" + find(xpath).text(ELEMENT) + "/click", "{}");
  }

  /** Drags between two points, which are given in pixels from an element's centre. */
  void drag(String xpath, int fromX, int fromY, int toX, int toY) throws IOException {
    String move = "{\"type\":\"pointerMove\",\"duration\":0,\"origin\":%s,\"x\":%s,\"y\":%s}";
    JsonLine element = find(xpath);
    act(
        "pointer",
        List.of(
            move.formatted(element, fromX, fromY),
            "{\"type\":\"pointerDown\",\"button\":0}",
            move.formatted(element, (fromX + toX) / 2, (fromY + toY) / 2),
            move.formatted(element, toX, toY),
            "{\"type\":\"pointerUp\",\"button\":0}"));
  }

  /** Presses the keys together. */
  void press(String... keys) throws IOException {
    List<String> actions = new ArrayList<>();
    for (String type : List.of("keyDown", "keyUp")) {
      for (String key : keys) {
        actions.add(new JsonLine().put("type", type).put("value", key).toString());
      }
    }
    act("key", actions);
  }

  private void act(String device, List<String> actions) throws IOException {
    String request = "{\"actions\":[{\"id\":\"%s\",\"type\":\"%s\",\"actions\":%s}]}";
    call("POST", "/actions", request.formatted(device, device, actions));
  }

  private JsonLine find(String xpath) throws IOException {
    return object(
        call("POST", "/element", new JsonLine().put("using", "xpath").put("value", xpath)));
  }

  /** The value of a JavaScript expression, as text. A promise is awaited. */
  String evaluate(String expression) throws IOException {
    JsonLine request =
        new JsonLine()
            .put("script", "return Promise.resolve(" + expression + ").then(String)")
            .putValue("args", json -> json.writeRawValue("[]"));
    return call("POST", "/execute/sync", request).text("value");
  }

  /** The JSON array of all that the console has shown since the last call. */
  String console() throws IOException {
    return call("POST", "/se/log", new JsonLine().put("type", "browser")).spelling("value");
  }

  private static JsonLine object(JsonLine answer) {
    return JsonLine.parse(answer.spelling("value"));
  }

  private JsonLine call(String method, String path, Object body) throws IOException {
    HttpURLConnection http =
        (HttpURLConnection) URI.create(address + path).toURL().openConnection(Proxy.NO_PROXY);
    http.setRequestMethod(method);
    http.setDoOutput(true);
    http.getOutputStream().write(body.toString().getBytes(UTF_8));
    boolean done = http.getResponseCode() == HttpURLConnection.HTTP_OK;
    try (InputStream in = done ? http.getInputStream() : http.getErrorStream()) {
      String answer = new String(in.readAllBytes(), UTF_8);
      assertThat(done).as(answer).isTrue();
      return JsonLine.parse(answer);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      call("DELETE", "", "");
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly().onExit().join();
    }
  }
}
