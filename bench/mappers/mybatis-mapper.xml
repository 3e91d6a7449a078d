<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="book">
  <select id="byId">
    select id, title, author, price, pages, in_print, published_at from book where id = #{id}
  </select>
  <select id="upTo">
    select id, title, author, price, pages, in_print, published_at from book where #{id} >= id order by id
  </select>
  <select id="search">
    select id, title, author, price, pages, in_print, published_at from book
    <where>
      <if test="author != null">and author = #{author}</if>
      <if test="titlePrefix != null">and title like concat(#{titlePrefix}, '%')</if>
      <if test="minPages != null">and pages >= #{minPages}</if>
      <if test="inPrint != null">and in_print = #{inPrint}</if>
      <if test="since != null">and published_at >= #{since}</if>
      <if test="ids != null">
        and id in <foreach collection="ids" item="id" open="(" separator="," close=")">#{id}</foreach>
      </if>
    </where>
    order by id
  </select>
</mapper>
