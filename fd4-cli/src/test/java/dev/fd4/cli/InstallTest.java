package dev.fd4.cli;

import static dev.fd4.cli.Shell.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.hash.Hashing;
import com.sun.net.httpserver.HttpServer;
import dev.fd4.cli.io.Archives;
import dev.fd4.kl.shen.KernelFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each download here is from a server of the test's own. */
class InstallTest {
  @TempDir Path home;
  private HttpServer server;
  private byte[] served = {};

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          exchange
              .getResponseHeaders()
              .add("Location", path.equals("/moved") ? "/kernel.zip" : path);
          switch (path) {
            case "/moved", "/round" -> exchange.sendResponseHeaders(302, -1);
            case "/kernel.zip", "/cut", "/huge" -> {
              exchange.sendResponseHeaders(
                  200,
                  served.length + (path.equals("/cut") ? 9 : path.equals("/huge") ? 1L << 30 : 0));
              exchange.getResponseBody().write(served);
              exchange.getResponseBody().flush();
            }
            default -> exchange.sendResponseHeaders(404, -1);
          }
          exchange.getResponseBody().close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private Shell.Exit shen(String... words) {
    return with(
        Map.of("HOME", home.toString()),
        "",
        Stream.concat(Stream.of("shen"), Stream.of(words)).toArray(String[]::new));
  }

  private String address(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  @Test
  void anInstalledKernelIsFoundAndOutlivesAFailedInstall() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    KernelFiles.at(Shell.folderNamedBy("SHEN_KERNEL"))
        .copy()
        .forEach((name, bytes) -> files.put("ShenOSKernel/" + name, bytes));
    served = Archives.zip(files);
    Shell.Exit exit =
        shen(
            "install",
            "--from",
            address("/moved"),
            "--sha256",
            Hashing.sha256().hashBytes(served).toString());
    assertTrue(exit.code() == 0 && exit.out().startsWith("Installed Shen "), exit.toString());
    files.replaceAll(
        (name, bytes) -> name.endsWith("sys.kl") ? "(defun f (X) X)".getBytes(UTF_8) : bytes);
    served = Archives.zip(files);
    shen("install", "--from", address("/kernel.zip")).fails(2, "cannot install");
    assertEquals("[2]\n", shen("eval", "-e", "(filter (fn even?) [1 2])").ok());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "/absent ; a ; answered 404", "/round ; a ; redirects more than",
            "/huge ; a ; larger than 64 MB", "/cut ; a ; cannot install",
        "/kernel.zip ; ../a ; leaves the folder", "/kernel.zip ; /etc/a ; leaves the folder",
            "/kernel.zip ; k/yacc.kl ; it lacks core.kl", "/kernel.zip ; reader.kl ; too old"
      })
  void aFailureLeavesNothing(String path, String entry, String message) throws IOException {
    served = Archives.zip(Map.of(entry, "(defun shen.<st_input> (X) X)".getBytes(UTF_8)));
    shen("install", "--from", address(path)).fails(2, message);
    assertEquals(List.of(), List.of(home.toFile().list()));
  }

  @Test
  void aWrongDigestOrAFileThatIsNoZipIsRefused() {
    served = "<html>".getBytes(UTF_8);
    shen("install", "--from", address("/kernel.zip"), "--sha256", "00").fails(2, "its SHA-256 is");
    shen("install", "--from", Shell.file(home, "page.zip", "<html>")).fails(2, "it is not a zip");
    shen("install", "--form", "x").fails(2, "[--from URL-or-FILE]");
  }
}
