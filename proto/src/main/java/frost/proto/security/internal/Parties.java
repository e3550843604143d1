package frost.proto.security.internal;

import java.util.Optional;

/** Who is who in one job, as a site knows it when the job begins. No call reads a file or waits. */
public interface Parties {
  /** With the shared key, or with none, no name is vouched for. */
  Parties UNNAMED =
      new Parties() {
        @Override
        public Optional<String> analyst() {
          return Optional.empty();
        }

        @Override
        public byte[] sign(byte[] statement) {
          return new byte[0];
        }

        @Override
        public Optional<String> stranger(String site) {
          return Optional.empty();
        }

        @Override
        public Optional<String> doubt(String site, byte[] statement, byte[] signature) {
          return Optional.empty();
        }
      };

  /** The member who coordinates the job, as TLS has proved. */
  Optional<String> analyst();

  /** This site's signature. */
  byte[] sign(byte[] statement);

  /** Why a site of that name may not take part, as sentences. */
  Optional<String> stranger(String site);

  /** Why not to believe that a member with that name and the role site signed it, as sentences. */
  Optional<String> doubt(String site, byte[] statement, byte[] signature);
}
