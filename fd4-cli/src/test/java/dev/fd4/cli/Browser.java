package dev.fd4.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Chromium, driven over the few WebDriver calls that the tests need. */
final class Browser implements AutoCloseable {
  static final String END = "\uE010";
  static final String HOME = "\uE011";
  static final String LEFT = "\uE012";
  static final String RIGHT = "\uE014";
  static final String SHIFT = "\uE008";

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Process driver;
  private String address = "";

  private Browser(Process driver) {
    this.driver = driver;
  }

  /** Starts the browser with its profile in {@code profile}, or skips the test. */
  static Browser start(Path profile) throws Exception {
    Optional<Path> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
    Optional<Path> chromedriver = onPath("chromedriver");
    assumeTrue(chromium.isPresent() && chromedriver.isPresent(), "no chromium and chromedriver");
    Browser browser =
        new Browser(
            new ProcessBuilder(chromedriver.get().toString(), "--port=0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start());
    try {
      browser.connect(chromium.get(), profile);
      return browser;
    } catch (Exception | AssertionError e) {
      browser.close();
      throw e;
    }
  }

  private static Optional<Path> onPath(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private void connect(Path chromium, Path profile) throws Exception {
    BufferedReader log = driver.inputReader(UTF_8);
    Matcher port = Pattern.compile("successfully on port (\\d+)").matcher("");
    while (!port.find()) {
      port.reset(Optional.ofNullable(log.readLine()).orElseThrow());
    }
    address = "http://127.0.0.1:" + port.group(1) + "/session";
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
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1280,900",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox"); // Chromium does not start as root otherwise.
    }
    Map<String, Object> wanted =
        Map.of("goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags));
    JsonElement session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
    address += "/" + session.getAsJsonObject().get("sessionId").getAsString();
  }

  void open(Path page) throws Exception {
    post("/url", Map.of("url", page.toUri().toString()));
  }

  void click(String selector) throws Exception {
    post(element(selector) + "/click", Map.of());
  }

  void press(String keys) throws Exception {
    post(element("body") + "/value", Map.of("text", keys));
  }

  void prefer(String colourScheme) throws Exception {
    Object features = List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme));
    post(
        "/goog/cdp/execute",
        Map.of("cmd", "Emulation.setEmulatedMedia", "params", Map.of("features", features)));
  }

  /** Returns the text of every element that matches. */
  List<String> texts(String selector) throws Exception {
    String script = "[...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    return evaluate(script, selector).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  String text(String selector) throws Exception {
    return String.join("", texts(selector));
  }

  JsonElement evaluate(String expression, Object... arguments) throws Exception {
    return post("/execute/sync", Map.of("script", "return " + expression, "args", arguments));
  }

  private String element(String selector) throws Exception {
    JsonElement found = post("/element", Map.of("using", "css selector", "value", selector));
    return "/element/" + found.getAsJsonObject().asMap().values().iterator().next().getAsString();
  }

  private JsonElement post(String path, Object body) throws Exception {
    HttpRequest.BodyPublisher json = HttpRequest.BodyPublishers.ofString(new Gson().toJson(body));
    HttpResponse<String> response = send(request(path).POST(json));
    assertEquals(200, response.statusCode(), response.body());
    return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(address + path)).timeout(Duration.ofMinutes(2));
  }

  private HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() throws IOException {
    try {
      if (address.contains("/session/")) {
        send(request("").DELETE());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroy);
      driver.destroy();
    }
  }
}
