package dev.sojourn.experiment.internal.checkpoint;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Tells builds of Sojourn apart by their classes, and processors by their kind, since either can change a path. */
final class ReleaseDigest {
    private static final String ROOT = "dev/sojourn/";

    static final String DIGEST = digest();

    private ReleaseDigest() {}

    private static String digest() {
        Digest digest = new Digest().add(System.getProperty("os.arch", ""));
        CodeSource source = ReleaseDigest.class.getProtectionDomain().getCodeSource();
        if (source == null || source.getLocation() == null) {
            return digest.hex();
        }
        try {
            Path place = Path.of(source.getLocation().toURI());
            if (Files.isDirectory(place)) {
                try (Stream<Path> files = Files.walk(place.resolve(ROOT))) {
                    for (Path file : files.filter(f -> f.toString().endsWith(".class"))
                            .sorted()
                            .toList()) {
                        digest.add(Files.readAllBytes(file));
                    }
                }
            } else {
                try (ZipFile jar = new ZipFile(place.toFile())) {
                    jar.stream()
                            .filter(entry -> entry.getName().startsWith(ROOT)
                                    && entry.getName().endsWith(".class"))
                            .mapToLong(ZipEntry::getCrc)
                            .sorted()
                            .forEach(digest::add);
                }
            }
        } catch (IOException | URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
            // Classes inside a nested archive cannot be listed, so its name stands for them.
            digest.add(source.getLocation().toString());
        }
        return digest.hex();
    }
}
