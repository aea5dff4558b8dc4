/* Loops packets back through the library, and prints what went over the wire and what the receiver made of it. */
#include <string.h>

#include "link.h"
#include "port.h"

static uint8_t wire[24];
static uint8_t wire_length;
static Packet packet;
static Receiver receiver;

static void print(const char *text)
{
    wye_port_write(text, strlen(text));
}

static void put(uint8_t byte)
{
    static const char digits[] = "0123456789abcdef";
    wye_port_write(&digits[byte >> 4], 1);
    wye_port_write(&digits[byte & 15], 1);
    print(" ");
    wire[wire_length++] = byte;
}

/* `noise` is XORed into the last byte on its way. */
static void loop_back(uint8_t address, const char *text, uint8_t noise)
{
    Status status = Status_Waiting;
    uint8_t i;

    packet.address = address;
    packet.length = (uint8_t)strlen(text);
    memcpy(packet.payload.at, text, packet.length);
    wire_length = 0;
    link_send(&packet, put);
    wire[wire_length - 1] ^= noise;

    for (i = 0; i < wire_length; i++) {
        status = link_receive(&receiver, wire[i]);
    }
    if (status == Status_Received) {
        print("-> \"");
        wye_port_write((const char *)receiver.packet.payload.at, receiver.packet.length);
        print("\"\n");
    } else if (status == Status_ForAnother) {
        print("-> not ours\n");
    } else {
        print(status == Status_Damaged ? "-> damaged\n" : "-> incomplete\n");
    }
}

int main(void)
{
    link_listen(&receiver, 7);
    loop_back(7, "ping", 0);
    loop_back(7, "ping", 0x10);
    loop_back(9, "next door", 0);
    loop_back(7, "", 0);

    packet.length = 200;
    print(link_send(&packet, put) ? "sent 200 bytes\n" : "refused 200 bytes\n");
    return 0;
}
