package dev.fd4.testkit.example;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
  @ParameterizedTest
  @ValueSource(strings = {"MyBackend", "MyBackendTest", "MyContractTest"})
  void showsTheCompiledExample(String name) throws IOException {
    Path folder = Path.of("fd4-testkit/src/test/java/dev/fd4/testkit/example");
    String source = Files.readString(folder.resolve(name + ".java"));
    String code = source.substring(source.indexOf("class " + name));
    assertTrue(Files.readString(Path.of("docs/testing.md")).contains(code), code);
  }
}
