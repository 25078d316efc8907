package dev.fd4.cli.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.reflect.ClassPath;
import dev.fd4.cli.io.Archives;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Makes a jar of a program and the runtime, for {@link Packaged} to run. */
public final class Packer {
  private static final List<String> RUNTIME =
      List.of("dev/fd4/", "com/google/common/", "org/objectweb/asm/", "META-INF/LICENSE");
  private static final List<String> LEFT_OUT =
      List.of("dev/fd4/testkit/", "dev/fd4/cli/repl/", "dev/fd4/cli/trace/");

  private Packer() {}

  /**
   * Returns the jar's bytes.
   *
   * @param sources the program first, then what it loads
   * @param kernel the files of Shen's kernel, if the program needs one
   */
  public static byte[] jar(
      String language,
      Map<String, byte[]> sources,
      Map<String, byte[]> kernel,
      List<String> classes,
      List<String> packages)
      throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(
        "META-INF/MANIFEST.MF",
        ("Manifest-Version: 1.0\r\nMain-Class: " + Packaged.class.getName() + "\r\n\r\n")
            .getBytes(UTF_8));
    Properties index = new Properties();
    index.putAll(
        Map.of(
            "language",
            language,
            "classes",
            String.join(" ", classes),
            "packages",
            String.join(" ", packages)));
    int number = 0;
    for (Map.Entry<String, byte[]> source : sources.entrySet()) {
      index.setProperty(String.valueOf(number), source.getKey());
      files.put(Packaged.FOLDER + number++, source.getValue());
    }
    StringWriter text = new StringWriter();
    index.store(text, null);
    // The first line is the date.
    files.put(Packaged.INDEX, text.toString().replaceFirst("#.*\\R", "").getBytes(UTF_8));
    kernel.forEach((name, bytes) -> files.put(Packaged.KERNEL + name, bytes));
    Map<String, byte[]> runtime = new TreeMap<>();
    for (ClassPath.ResourceInfo resource :
        ClassPath.from(Packer.class.getClassLoader()).getResources()) {
      String name = resource.getResourceName();
      if (RUNTIME.stream().anyMatch(name::startsWith)
          && LEFT_OUT.stream().noneMatch(name::startsWith)) {
        runtime.put(name, resource.asByteSource().read());
      }
    }
    files.putAll(runtime);
    return Archives.zip(files);
  }
}
