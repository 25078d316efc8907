package dev.fd4.cli.shen;

import dev.fd4.cli.io.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.List;

/** Fetches one file over HTTP, through the JVM's proxy if it has one. */
final class Download {
  static final int MAX_BYTES = 64 << 20;

  private static final int MAX_REDIRECTS = 10;
  private static final int PATIENCE_MILLIS = 30_000;

  private Download() {}

  static byte[] of(URI first, Console console) throws IOException {
    URI address = first;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
      try {
        // Left to itself it would not follow from HTTP to HTTPS.
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(PATIENCE_MILLIS);
        connection.setReadTimeout(PATIENCE_MILLIS);
        int status = connection.getResponseCode();
        String next = connection.getHeaderField("Location");
        if (status == HttpURLConnection.HTTP_OK) {
          return body(connection, console);
        }
        if (status / 100 != 3 || next == null) {
          throw new IOException("the server answered " + status);
        }
        URI target = address.resolve(next);
        if (!List.of("https", address.getScheme()).contains(String.valueOf(target.getScheme()))) {
          throw new IOException("it redirects to " + target + ", which is less secure");
        }
        address = target;
      } finally {
        connection.disconnect();
      }
    }
    throw new IOException("it redirects more than " + MAX_REDIRECTS + " times");
  }

  private static byte[] body(HttpURLConnection connection, Console console) throws IOException {
    long length = connection.getContentLengthLong();
    boolean watched = console.isTerminal(Console.Stream.ERR);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream in = connection.getInputStream()) {
      byte[] buffer = new byte[64 << 10];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        if (Math.max(length, bytes.size() + count) > MAX_BYTES) {
          throw tooLarge();
        }
        bytes.write(buffer, 0, count);
        console
            .err()
            .print(
                watched
                    ? "\r"
                        + (bytes.size() >> 10)
                        + (length > 0 ? " of " + (length >> 10) : "")
                        + " KB"
                    : "");
      }
    } finally {
      console.err().print(watched ? "\n" : "");
    }
    if (bytes.size() < length) {
      throw new IOException("it ended after " + bytes.size() + " of " + length + " bytes");
    }
    return bytes.toByteArray();
  }

  static IOException tooLarge() {
    return new IOException("it is larger than " + (MAX_BYTES >> 20) + " MB");
  }
}
