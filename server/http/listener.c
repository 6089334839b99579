#include "http/listener.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* SO_REUSEADDR lets a restart bind at once; unlike SO_REUSEPORT, it lets no second server in. */
static int listen_on(const struct addrinfo *address) {
    int socket_fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (socket_fd < 0)
        return -1;
    const int on = 1, off = 0;
    setsockopt(socket_fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    if (address->ai_family == AF_INET6)
        setsockopt(socket_fd, IPPROTO_IPV6, IPV6_V6ONLY, &off, sizeof off);
    if (!bind(socket_fd, address->ai_addr, address->ai_addrlen) && !listen(socket_fd, SOMAXCONN))
        return socket_fd;
    int error = errno;
    close(socket_fd);
    errno = error;
    return -1;
}

static int bound_port(int socket_fd) {
    struct sockaddr_storage address;
    socklen_t length = sizeof address;
    char service[NI_MAXSERV] = "0";
    if (!getsockname(socket_fd, (struct sockaddr *)&address, &length))
        getnameinfo((struct sockaddr *)&address, length, NULL, 0, service, sizeof service,
                    NI_NUMERICSERV);
    return (int)strtol(service, NULL, 10);
}

int listener_open(const char *host, int *port, struct fault *fault) {
    char service[NI_MAXSERV];
    snprintf(service, sizeof service, "%d", *port);
    struct addrinfo *addresses;
    int error =
        getaddrinfo(host, service, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &addresses);
    if (error) {
        fault_fill(
            fault, FAULT_INVALID_VALUE, NULL,
            "Cannot listen on \"%s\": %s. Give --host an address such as 127.0.0.1 or 0.0.0.0.",
            host, gai_strerror(error));
        return -1;
    }
    int socket_fd = -1;
    for (const struct addrinfo *address = addresses;
         address && socket_fd < 0 && error != EADDRINUSE; address = address->ai_next) {
        socket_fd = listen_on(address);
        error = errno;
    }
    freeaddrinfo(addresses);
    if (socket_fd >= 0)
        *port = bound_port(socket_fd);
    else
        fault_fill(fault, FAULT_BUSY, NULL, "Cannot listen on %s port %d: %s. Choose another %s.",
                   host, *port, error == EADDRINUSE ? "the port is in use" : strerror(error),
                   error == EADDRNOTAVAIL ? "--host" : "--port");
    return socket_fd;
}
