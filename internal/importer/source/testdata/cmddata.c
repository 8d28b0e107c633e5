// want: st7565 spi4 | cA2 c2F cAF d55
void glass_init(struct spi_dev_s *spi) {
    SPI_CMDDATA(spi, SPIDEV_DISPLAY(0), true);
    SPI_SEND(spi, 0xA2); SPI_SEND(spi, 0x2F); SPI_SEND(spi, 0xAF);
    SPI_CMDDATA(spi, SPIDEV_DISPLAY(0), false);
    SPI_SEND(spi, 0x55);
}
