package dev.fd4.kl.shen;

import dev.fd4.core.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The files of a kernel, wherever they lie: in a folder, in a zip or on the class path.
 * Thread-safe.
 */
public final class KernelFiles {
  /** The files that are loaded after the kernel's own, where they are present. */
  static final List<String> EXTENSIONS =
      List.of(
          "extension-features.kl",
          "extension-launcher.kl",
          "extension-expand-dynamic.kl",
          "extension-programmable-pattern-matching.kl");

  static final String COMPILED_LIBRARY = "stlib.kl";
  static final String INSTALLER = "install.shen";

  /** The file by which a kernel's folder is known. */
  private static final String MARKER = "yacc.kl";

  private static final List<String> LIBRARIES =
      List.of("../Lib/StLib/", "../lib/StLib/", "../lib/stlib/", "../Lib/", "Lib/StLib/");
  private static final List<String> LICENCES =
      List.of("LICENSE.txt", "LICENSE", "license.txt", "LICENCE", "Licence.txt");
  private static final int SEARCH_DEPTH = 4;
  private static final Pattern LOAD = Pattern.compile("\\(load\\s+\"([^\"]+)\"");

  private interface Store {
    /** Returns null if there is no such file. */
    @Nullable InputStream open(String path) throws IOException;
  }

  private final String title;
  private final Store store;
  private final String folder;

  private KernelFiles(Path title, Store store, String folder) {
    this.title = title.toString();
    this.store = store;
    this.folder = folder;
  }

  /**
   * Finds the kernel in or below a folder, in a zip, or else under that name on the class path.
   *
   * @throws IllegalArgumentException if there is no such place
   */
  public static KernelFiles at(Path place) {
    try {
      if (Files.isDirectory(place)) {
        return inFolder(place);
      }
      if (Files.exists(place)) {
        return inZip(place);
      }
    } catch (ZipException e) {
      throw Layout.refusal(place + " is neither a folder nor a zip");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String name = place.toString().replace('\\', '/').replaceFirst("^/", "") + "/";
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), KernelFiles.class.getClassLoader());
    if (loader.getResource(name + MARKER) == null) {
      throw Layout.refusal("the Shen kernel folder " + place + " does not exist");
    }
    return new KernelFiles(place, path -> loader.getResourceAsStream(normal(path)), name);
  }

  /** Returns where {@code fd4 shen install} keeps its kernel, given the process's variables. */
  public static Path installed(Function<String, @Nullable String> variables) {
    return userCache(variables).resolve("shen-kernel.zip");
  }

  /** Returns the folder in which the {@code fd4} command keeps things for its user. */
  public static Path userCache(Function<String, @Nullable String> variables) {
    String cache = variables.apply("XDG_CACHE_HOME");
    String home =
        Objects.requireNonNullElse(variables.apply("HOME"), System.getProperty("user.home"));
    return (cache == null || cache.isEmpty() ? Path.of(home, ".cache") : Path.of(cache))
        .resolve("fd4");
  }

  private static KernelFiles inFolder(Path place) throws IOException {
    String folder = "";
    if (!Files.exists(place.resolve(MARKER))) {
      try (Stream<Path> found =
          Files.find(place, SEARCH_DEPTH, (path, attributes) -> path.endsWith(MARKER))) {
        folder = nearest(found.map(path -> place.relativize(path).toString().replace('\\', '/')));
      }
    }
    return new KernelFiles(
        place,
        path ->
            Files.isRegularFile(place.resolve(path))
                ? Files.newInputStream(place.resolve(path))
                : null,
        folder);
  }

  private static KernelFiles inZip(Path place) throws IOException {
    Store store =
        path -> {
          try (ZipFile zip = new ZipFile(place.toFile())) {
            ZipEntry entry = zip.getEntry(normal(path));
            return entry == null
                ? null
                : new ByteArrayInputStream(bounded(zip.getInputStream(entry)));
          }
        };
    try (ZipFile zip = new ZipFile(place.toFile())) {
      return new KernelFiles(
          place,
          store,
          nearest(
              zip.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> ("/" + name).endsWith("/" + MARKER))));
    }
  }

  private static String nearest(Stream<String> markers) {
    return markers
        .min(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
        .map(name -> name.substring(0, name.length() - MARKER.length()))
        .orElse("");
  }

  private static String normal(String path) {
    return Path.of(path).normalize().toString().replace('\\', '/');
  }

  /** A file that is too long is left for {@link Source} to refuse. */
  private static byte[] bounded(InputStream in) throws IOException {
    return in.readNBytes(Source.MAX_SIZE + 1);
  }

  Optional<byte[]> bytes(String name) {
    try (InputStream in = store.open(folder + name)) {
      return in == null ? Optional.empty() : Optional.of(bounded(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean has(String name) {
    try (InputStream in = store.open(folder + name)) {
      return in != null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Optional<Source> source(String name) {
    return bytes(name).map(bytes -> Source.decode(title + "/" + folder + name, bytes));
  }

  /** Returns the standard library's Shen sources, by the names under which it loads them. */
  Map<String, byte[]> librarySources() {
    return LIBRARIES.stream()
        .filter(library -> has(library + INSTALLER))
        .findFirst()
        .map(library -> withLoads(INSTALLER, name -> bytes(library + name)))
        .orElse(Map.of());
  }

  /**
   * Returns a Shen file with all that it loads by a literal name, directly or not, and that exists.
   */
  public static Map<String, byte[]> withLoads(
      String first, Function<String, Optional<byte[]>> files) {
    Map<String, byte[]> found = new LinkedHashMap<>();
    Deque<String> pending = new ArrayDeque<>(List.of(first));
    for (String name = pending.poll(); name != null; name = pending.poll()) {
      byte[] bytes = found.containsKey(name) ? null : files.apply(name).orElse(null);
      if (bytes != null) {
        found.put(name, bytes);
        LOAD.matcher(Source.decode(name, bytes).text())
            .results()
            .forEach(load -> pending.add(load.group(1)));
      }
    }
    return found;
  }

  /**
   * Returns all that a copy of this kernel needs, its licence too, laid out under {@code klambda}
   * and {@code Lib}.
   */
  public Map<String, byte[]> copy() {
    Map<String, byte[]> all = new TreeMap<>();
    List<String> names = new ArrayList<>(Layout.of(this).files());
    names.addAll(EXTENSIONS);
    names.add(COMPILED_LIBRARY);
    names.forEach(name -> bytes(name).ifPresent(bytes -> all.put("klambda/" + name, bytes)));
    if (!has(COMPILED_LIBRARY)) {
      librarySources().forEach((name, bytes) -> all.put(normal("Lib/StLib/" + name), bytes));
    }
    Stream.of("", "../")
        .flatMap(above -> LICENCES.stream().map(above::concat))
        .flatMap(name -> bytes(name).stream())
        .findFirst()
        .ifPresent(licence -> all.put(LICENCES.get(0), licence));
    return all;
  }

  @Override
  public String toString() {
    return title;
  }
}
