/* Prints the rounds per second that a ring of processes reaches with nothing but loopback UDP
 * broadcast: each sends 300 bytes, then reads until its predecessor's datagram has come.
 * Usage: bare_broadcast PROCESSES ROUNDS PORT */
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

struct frame {
  int sender, round;
  char payload[292];
};

static struct sockaddr_in everyone = {.sin_family = AF_INET};

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int join(void) {
  const int options[][2] = {{SO_REUSEADDR, 1}, {SO_BROADCAST, 1}, {SO_RCVBUF, 8 << 20}};
  int s = socket(AF_INET, SOCK_DGRAM, 0);
  for (int k = 0; k < 3; k++) setsockopt(s, SOL_SOCKET, options[k][0], &options[k][1], sizeof(int));
  return bind(s, (struct sockaddr *)&everyone, sizeof everyone) == 0 ? s : -1;
}

static void take_part(int s, int me, int processes, int rounds) {
  struct frame mine = {.sender = me}, theirs;
  int received = 0;
  alarm(120); /* Nothing repairs a lost datagram, so the wait needs an end. */
  for (mine.round = 1; mine.round <= rounds; mine.round++) {
    sendto(s, &mine, sizeof mine, 0, (struct sockaddr *)&everyone, sizeof everyone);
    while (received < mine.round && recv(s, &theirs, sizeof theirs, 0) > 0) {
      if ((theirs.sender + 1) % processes == me) received = theirs.round;
    }
  }
}

int main(int argc, char **argv) {
  if (argc != 4 || atoi(argv[1]) < 2 || atoi(argv[1]) > 64) return 2;
  int processes = atoi(argv[1]), rounds = atoi(argv[2]), sockets[64], status;
  everyone.sin_port = htons((unsigned short)atoi(argv[3]));
  inet_pton(AF_INET, "127.255.255.255", &everyone.sin_addr);
  for (int k = 0; k < processes; k++) {
    if ((sockets[k] = join()) < 0) return 1;
  }
  double began = seconds();
  for (int k = 0; k < processes; k++) {
    if (fork() == 0) {
      take_part(sockets[k], k, processes, rounds);
      return 0;
    }
  }
  int whole = 1;
  while (wait(&status) > 0) whole = whole && status == 0;
  if (whole) printf("%f\n", rounds / (seconds() - began));
  return !whole;
}
