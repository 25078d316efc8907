# Turns the ```java blocks of Markdown files into the class Snippets, one scope for each block.
# A line of the form `expression; // 42`, with a number, true, false or a string first in its
# comment, becomes a check that the expression has that value.

# Shen's page needs a kernel, and its blocks run only where there is one.
function opening() {
  if (FILENAME !~ /shen/) return "{"
  return "if (System.getenv(\"SHEN_KERNEL\") != null) { Path kernel = Path.of(System.getenv(\"SHEN_KERNEL\"));"
}

BEGIN {
  print "package org.example.consumer;"
  count = split("dev.fd4 dev.fd4.core dev.fd4.core.backend dev.fd4.core.term dev.fd4.core.types" \
      " dev.fd4.kl dev.fd4.secd dev.fd4.simpl" \
      " java.io java.math java.nio.file java.time java.util java.util.function javax.script", packages)
  for (i = 1; i <= count; i++) print "import " packages[i] ".*;"
  print "final class Snippets {"
  print "static void run() throws Exception {"
}

/^```java$/ { inside = 1; blocks[FILENAME]++; print opening(); next }
inside && /^```$/ { inside = 0; print "}"; next }

inside && match($0, /; +\/\/ (-?[0-9]+(\.[0-9]+)?|true|false|"[^"]*")/) && $0 !~ /^ *[A-Za-z<>]+ [a-zA-Z]+ =/ {
  expected = substr($0, RSTART, RLENGTH)
  sub(/^; +\/\/ /, "", expected)
  if (expected ~ /^-?[0-9]+$/) expected = expected "L"
  print "Main.expect(\"" FILENAME ":" FNR "\", " expected ", " substr($0, 1, RSTART - 1) ");"
  next
}

inside { print }

END {
  print "}}"
  for (i = 1; i < ARGC; i++) {
    if (!blocks[ARGV[i]]) {
      print ARGV[i] ": no Java snippet found" > "/dev/stderr"
      exit 1
    }
  }
}
