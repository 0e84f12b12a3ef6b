void name_log(char *out, const char *service, unsigned char day);
