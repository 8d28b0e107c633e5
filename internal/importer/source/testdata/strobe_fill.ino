// want: hx8347 8080-8 | c19 d01 c1F dD0 c17 d05 c28 d3C c22 d3333333333
const int lines[8] = {2, 3, 4, 5, 6, 7, 8, 9};
void present(uint8_t v) { for (int i = 0; i < 8; i++) digitalWrite(lines[i], (v >> i) & 1); }
void tick() { digitalWrite(TFT_WR, LOW); digitalWrite(TFT_WR, HIGH); }
void reg(uint8_t r, uint8_t v) {
    digitalWrite(TFT_RS, LOW); present(r); tick();
    digitalWrite(TFT_RS, HIGH); present(v); tick();
}
void setup() {
    reg(0x19, 0x01); reg(0x1F, 0xD0); reg(0x17, 0x05); reg(0x28, 0x3C); reg(0x22, 0x33);
    for (int i = 0; i < 4; i++) tick();
    digitalWrite(TFT_CS, HIGH);
    tick();
}
