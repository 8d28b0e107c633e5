// want: st7586 spi4 | c11 w20ms cC0 d2A01 unread c29
const VOP: u8 = 0xC0;
impl<B: Bus> Glass<B> {
    pub fn init<D: DelayNs>(&mut self, delay: &mut D) -> Result<(), B::Error> {
        self.bus.raw(0x11, &[])?;
        delay.delay_ms(20);
        self.bus.raw(VOP, &[0x2A, 0b0000_0001])?;
        self.bus.send(Cmd::Bias { seventh: false })?;
        self.bus.raw(0x29u8, &[]).map_err(|_| Error::Bus)?;
        Ok(())
    }
}
